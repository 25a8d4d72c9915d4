package dev.gatewright.model.internal.exact;

import static java.math.BigInteger.ONE;

import dev.gatewright.model.internal.exact.IntegerError.Dyadic;
import dev.gatewright.number.Columns;
import dev.gatewright.number.FixedFormat;
import dev.gatewright.number.FloatFormat;
import dev.gatewright.number.NumberFormat;
import java.math.BigInteger;

/** Reads the patterns in one column of a table as numbers. */
final class Column {
  private static final int DOUBLE_BITS = 53;

  final NumberFormat format;
  private final Columns table;
  private final int column;
  private final long[] lowest;

  Column(Columns table, int column) {
    this.table = table;
    this.column = column;
    format = table.operands().get(column).format();
    lowest = table.limb(column, 0);
  }

  boolean isEven(int row) {
    return lowest[row] % 2 == 0;
  }

  /** Zero, infinity and NaN are read as the doubles of those names. */
  void read(int row, Real value) {
    if (format instanceof FloatFormat real) {
      long pattern = lowest[row];
      double magnitude = (double) significand(real, pattern);
      if ((pattern & real.infinity()) == real.infinity()) {
        magnitude = real.fraction(pattern) == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
      }
      value.set((pattern & real.signBit()) == 0 ? magnitude : -magnitude, exponent(real, pattern));
      return;
    }
    FixedFormat fixed = (FixedFormat) format;
    if (fixed.width() <= DOUBLE_BITS) {
      value.set((double) extend(lowest[row], fixed), -fixed.fractionBits());
    } else {
      readWide(row, fixed, value);
    }
    if (fixed.leadingOne()) {
      value.add(Real.scale(1, fixed.fractionBits()));
    }
  }

  /** An infinity is read as the power of two that follows the largest number. */
  Dyadic exactly(int row) {
    if (format instanceof FloatFormat real) {
      long units = significand(real, lowest[row]);
      return new Dyadic(
          BigInteger.valueOf((lowest[row] & real.signBit()) == 0 ? units : -units),
          exponent(real, lowest[row]));
    }
    FixedFormat fixed = (FixedFormat) format;
    BigInteger bits = table.get(column, row);
    boolean negative = fixed.signed() && bits.testBit(fixed.width() - 1);
    BigInteger units = negative ? bits.subtract(ONE.shiftLeft(fixed.width())) : bits;
    return new Dyadic(
        fixed.leadingOne() ? units.add(ONE.shiftLeft(fixed.fractionBits())) : units,
        -fixed.fractionBits());
  }

  private void readWide(int row, FixedFormat fixed, Real value) {
    value.set(0, -fixed.fractionBits());
    int top = table.limbCount(column) - 1;
    for (int limb = top; limb >= 0; limb--) {
      long word = table.limb(column, limb)[row];
      word = limb == top ? extend(word, fixed) : word;
      long upper = limb == top && fixed.signed() ? word >> 32 : word >>> 32;
      value.add(Real.scale((double) upper, 64 * limb + 32));
      value.add(Real.scale((double) (word & 0xffffffffL), 64 * limb));
    }
  }

  /** A top limb with its sign copied upward. */
  private static long extend(long word, FixedFormat fixed) {
    return fixed.signed() ? word << -fixed.width() >> -fixed.width() : word;
  }

  private static long significand(FloatFormat real, long pattern) {
    return real.fraction(pattern) | (real.exponent(pattern) == 0 ? 0 : 1L << real.fractionBits());
  }

  private static int exponent(FloatFormat real, long pattern) {
    return Math.max(real.exponent(pattern), 1) - real.bias() - real.fractionBits();
  }
}
