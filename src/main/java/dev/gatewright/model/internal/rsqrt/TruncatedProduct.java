package dev.gatewright.model.internal.rsqrt;

import dev.gatewright.number.FixedFormat;

/**
 * A fixed-point product that leaves out every partial product below its last place. The first
 * operand is unsigned, and the second may be signed.
 */
public final class TruncatedProduct {
  /** Rows are added this many at a time: a multiplication, and a table for the ragged edge. */
  private static final int ROWS = 7;

  private static final int ROW_MASK = (1 << ROWS) - 1;
  private static final byte[] EDGES = edges();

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

  /** The product, in units of its last place, of operands in units of theirs. */
  long times(long x, long y) {
    if (square) {
      // One column lower, every pair is counted twice; a lone diagonal bit there is shifted out.
      return unsigned(x, x, cutoff - 1) >>> 1;
    } else if (!b.signed()) {
      return unsigned(x, y, cutoff);
    }
    int signRow = b.width() - 1;
    long row = signRow < cutoff ? x >> (cutoff - signRow) : x << (signRow - cutoff);
    return unsigned(x, y & ((1L << signRow) - 1), cutoff) - (row & (y >> 63));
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

  private static long unsigned(long x, long y, int cutoff) {
    if (cutoff <= 0) {
      return (x * y) << -cutoff;
    } else if (cutoff >= Long.SIZE) {
      return unsigned(x, y >> 1, cutoff - 1); // The lowest row keeps nothing.
    }
    long sum = x * (y >> cutoff);
    long multiplicand = x;
    // The rows that lose bits, with the highest at the top of the word.
    for (long rows = y << -cutoff, left = cutoff; left > 0; rows <<= ROWS, left -= ROWS) {
      int group = (int) (rows >>> -ROWS);
      sum += EDGES[group << ROWS | ((int) multiplicand & ROW_MASK)];
      multiplicand >>= ROWS;
      sum += multiplicand * group;
    }
    return sum;
  }

  /** For a group of rows and the low bits of the multiplicand, the sum of what the rows keep. */
  private static byte[] edges() {
    byte[] edges = new byte[1 << (2 * ROWS)];
    for (int group = 1; group <= ROW_MASK; group++) {
      int others = group & (group - 1);
      int lost = ROWS - Integer.numberOfTrailingZeros(group);
      for (int low = 0; low <= ROW_MASK; low++) {
        edges[group << ROWS | low] = (byte) (edges[others << ROWS | low] + (low >> lost));
      }
    }
    return edges;
  }
}
