package dev.gatewright.model.internal.rsqrt;

import dev.gatewright.number.FixedFormat;
import java.util.Arrays;

/**
 * A fixed-point product that leaves out every partial product below its last place. The first
 * operand is unsigned, and the second may be signed.
 */
public final class TruncatedProduct {
  private final FixedFormat a;
  private final FixedFormat b;
  private final int fractionBits;
  private final int cutoff;
  private final boolean square;

  private TruncatedProduct(FixedFormat a, FixedFormat b, int fractionBits, boolean square) {
    this.a = a;
    this.b = b;
    this.fractionBits = fractionBits;
    this.square = square;
    cutoff = a.fractionBits() + b.fractionBits() - fractionBits;
  }

  static TruncatedProduct of(FixedFormat a, FixedFormat b, int fractionBits) {
    return new TruncatedProduct(a, b, fractionBits, false);
  }

  /** A squarer, which has each pair of different bits once, one column higher. */
  static TruncatedProduct square(FixedFormat x, int fractionBits) {
    return new TruncatedProduct(x, x, fractionBits, true);
  }

  public int fractionBits() {
    return fractionBits;
  }

  /** The number of columns left out. It is negative if the result has places to spare. */
  public int cutoff() {
    return cutoff;
  }

  /** The first {@code count} products. Each number is in units of its own last place. */
  void multiply(long[] x, long[] y, long[] products, int count) {
    // One column lower, a product of x and x has each of a squarer's pairs twice.
    int column = square ? cutoff - 1 : cutoff;
    if (column < b.width()) {
      wholeRows(x, y, products, count, column);
    } else {
      Arrays.fill(products, 0, count, 0);
    }
    for (int row = Math.max(0, column - a.width() + 1); row < Math.min(column, b.width()); row++) {
      if (b.signed() && row == b.width() - 1) {
        subtractSignRow(x, y, products, count, column - row);
      } else {
        addRow(x, y, products, count, column - row, row);
      }
    }
    if (square) {
      for (int i = 0; i < count; i++) {
        products[i] >>>= 1;
      }
    }
  }

  /** The most by which the result falls short: the weight of all that is left out. */
  double mostLost() {
    return weightLeftOut(0, b.signed() ? b.width() - 1 : b.width());
  }

  /** The most by which the result is too large, since a sign's row has negative weights. */
  double mostGained() {
    return b.signed() ? weightLeftOut(b.width() - 1, b.width()) : 0;
  }

  /** The number of partial products that are kept. */
  int size() {
    int size = 0;
    for (int j = 0; j < b.width(); j++) {
      for (int i = 0; i < rowLength(j); i++) {
        size += column(i, j) >= cutoff ? 1 : 0;
      }
    }
    return size;
  }

  private double weightLeftOut(int fromRow, int toRow) {
    double weight = 0;
    for (int j = fromRow; j < toRow; j++) {
      for (int i = 0; i < rowLength(j); i++) {
        weight += column(i, j) < cutoff ? Math.scalb(1.0, column(i, j)) : 0;
      }
    }
    return Math.scalb(weight, -cutoff - fractionBits);
  }

  private int rowLength(int j) {
    return square ? j + 1 : a.width();
  }

  private int column(int i, int j) {
    return square && i != j ? i + j + 1 : i + j;
  }

  private static void wholeRows(long[] x, long[] y, long[] sums, int count, int cutoff) {
    int right = Math.max(0, cutoff);
    int left = Math.max(0, -cutoff);
    for (int i = 0; i < count; i++) {
      sums[i] = (x[i] * (y[i] >> right)) << left;
    }
  }

  private static void addRow(long[] x, long[] y, long[] sums, int count, int lost, int row) {
    int toSign = Long.SIZE - 1 - row;
    for (int i = 0; i < count; i++) {
      sums[i] += (x[i] >>> lost) & ((y[i] << toSign) >> 63);
    }
  }

  private static void subtractSignRow(long[] x, long[] y, long[] sums, int count, int lost) {
    for (int i = 0; i < count; i++) {
      sums[i] -= (x[i] >>> lost) & (y[i] >> 63);
    }
  }
}
