package dev.gatewright.tech.internal.mapping;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A few nodes that together decide another, and the truth table by which they do. */
final class Cut {
  static final int MOST_LEAVES = 4;

  /** The truth table of each leaf. Bit r of a table is the value in row r. */
  private static final int[] VARIABLES = {0xaaaa, 0xcccc, 0xf0f0, 0xff00};

  static final int ALL_ROWS = 0xffff;

  /** Node numbers in rising order. */
  final int[] leaves;

  final int table;

  private Cut(int[] leaves, int table) {
    this.leaves = leaves;
    this.table = table;
  }

  static int variable(int leaf) {
    return VARIABLES[leaf];
  }

  static Cut of(int node) {
    return new Cut(new int[] {node}, VARIABLES[0]);
  }

  /** The cut of an AND of two literals, from a cut of each; null if it has too many leaves. */
  static @Nullable Cut and(Cut left, int leftLiteral, Cut right, int rightLiteral) {
    int[] union = new int[MOST_LEAVES];
    int count = 0;
    for (int l = 0, r = 0; l < left.leaves.length || r < right.leaves.length; count++) {
      if (count == MOST_LEAVES) {
        return null;
      }
      int a = l < left.leaves.length ? left.leaves[l] : Integer.MAX_VALUE;
      int b = r < right.leaves.length ? right.leaves[r] : Integer.MAX_VALUE;
      union[count] = Math.min(a, b);
      l += a <= b ? 1 : 0;
      r += b <= a ? 1 : 0;
    }
    int[] leaves = Arrays.copyOf(union, count);
    return new Cut(leaves, left.over(leaves, leftLiteral) & right.over(leaves, rightLiteral));
  }

  /** The truth table over more leaves, inverted if the literal is. */
  private int over(int[] wider, int literal) {
    int result = 0;
    for (int row = 0; row < 1 << leaves.length; row++) {
      int rows = (table >> row & 1) == (literal & 1) ? 0 : ALL_ROWS;
      for (int leaf = 0; leaf < leaves.length && rows != 0; leaf++) {
        int variable = VARIABLES[Arrays.binarySearch(wider, leaves[leaf])];
        rows &= (row >> leaf & 1) == 1 ? variable : ~variable;
      }
      result |= rows;
    }
    return result;
  }
}
