package dev.gatewright.analysis.internal.verify;

import static dev.gatewright.sim.BitPlanes.VECTORS;
import static dev.gatewright.sim.BitPlanes.WORDS;

import java.util.Arrays;
import java.util.BitSet;

/** Sets of the vectors in a batch, laid out as planes are. Each method changes its last array. */
final class Masks {
  private Masks() {}

  static void firstRows(int rows, long[] mask) {
    for (int word = 0; word < WORDS; word++) {
      int lanes = (rows - word + WORDS - 1) / WORDS;
      mask[word] = lanes == 64 ? -1 : (1L << lanes) - 1;
    }
  }

  static void allBut(BitSet rows, long[] mask) {
    Arrays.fill(mask, -1);
    long[] words = rows.toLongArray();
    for (int index = 0; index < words.length; index++) {
      for (long left = words[index]; left != 0; left &= left - 1) {
        int row = 64 * index + Long.numberOfTrailingZeros(left);
        mask[row % WORDS] &= ~(1L << (row / WORDS));
      }
    }
  }

  static void add(long[] more, long[] mask) {
    for (int word = 0; word < WORDS; word++) {
      mask[word] |= more[word];
    }
  }

  static void addDifferences(long[] a, long[] b, long[] mask) {
    for (int word = 0; word < WORDS; word++) {
      mask[word] |= a[word] ^ b[word];
    }
  }

  static void keep(long[] kept, long[] mask) {
    for (int word = 0; word < WORDS; word++) {
      mask[word] &= kept[word];
    }
  }

  static int count(long[] mask) {
    int count = 0;
    for (long word : mask) {
      count += Long.bitCount(word);
    }
    return count;
  }

  /** The first row of a mask that is not empty. */
  static int first(long[] mask) {
    int first = VECTORS;
    for (int word = 0; word < WORDS; word++) {
      first = Math.min(first, Long.numberOfTrailingZeros(mask[word]) * WORDS + word);
    }
    return first;
  }
}
