package dev.gatewright.model.internal.expression;

import dev.gatewright.internal.Unsigned;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.BinaryOperator;

/**
 * Arithmetic on many integers at once. A number is {@code value[limb][row]}, low limb first, and a
 * result is exact modulo the size of the array it goes to. The inner loops run along the rows.
 */
final class Limbs {
  /** A root taken in doubles is less than this far from the true one. */
  private static final long ROOT_MARGIN = 1 << 13;

  private Limbs() {}

  static void add(long[][] a, long[][] b, long[][] sum, long[] carry) {
    Arrays.fill(carry, 0);
    for (int limb = 0; limb < sum.length; limb++) {
      long[] x = a[limb];
      long[] y = b[limb];
      long[] out = sum[limb];
      for (int row = 0; row < out.length; row++) {
        out[row] = x[row] + y[row] + carry[row];
        carry[row] = carryOf(x[row], y[row], out[row]);
      }
    }
  }

  static void subtract(long[][] a, long[][] b, long[][] difference, long[] borrow) {
    Arrays.fill(borrow, 0);
    for (int limb = 0; limb < difference.length; limb++) {
      long[] x = a[limb];
      long[] y = b[limb];
      long[] out = difference[limb];
      for (int row = 0; row < out.length; row++) {
        out[row] = x[row] - y[row] - borrow[row];
        borrow[row] = carryOf(out[row], y[row], x[row]);
      }
    }
  }

  /** Limbs past the end of a factor count as zero. */
  static void multiply(long[][] a, long[][] b, long[][] product, long[] carry) {
    if (a.length == 1 && b.length == 1) {
      multiplyWords(a[0], b[0], product);
      return;
    }
    for (long[] limb : product) {
      Arrays.fill(limb, 0);
    }
    for (int i = 0; i < a.length; i++) {
      Arrays.fill(carry, 0);
      for (int j = 0; j < b.length && i + j < product.length; j++) {
        multiplyAdd(a[i], b[j], product[i + j], carry);
      }
      if (i + b.length < product.length) {
        System.arraycopy(carry, 0, product[i + b.length], 0, carry.length);
      }
    }
  }

  /** A zero divisor gives zero. */
  static void divide(long[][] a, long[][] b, long[][] out, boolean remainder) {
    if (a.length > 1 || b.length > 1) {
      BinaryOperator<BigInteger> divide = remainder ? BigInteger::remainder : BigInteger::divide;
      rowByRow(a, b, out, (x, y) -> y.signum() == 0 ? y : divide.apply(x, y));
      return;
    }
    for (int row = 0; row < out[0].length; row++) {
      long x = a[0][row];
      long y = b[0][row];
      out[0][row] =
          y == 0 ? 0 : remainder ? Long.remainderUnsigned(x, y) : Long.divideUnsigned(x, y);
    }
  }

  static void sqrt(long[][] a, long[][] root) {
    if (a.length > 2) {
      rowByRow(a, a, root, (x, same) -> x.sqrt());
      return;
    }
    for (int row = 0; row < root[0].length; row++) {
      root[0][row] = sqrt(a.length > 1 ? a[1][row] : 0, a[0][row]);
    }
  }

  /** Bits {@code shift} and up of the 128-bit values {@code high:low}, for a shift under 64. */
  static void funnel(long[] low, long[] high, int shift, long[] out) {
    for (int row = 0; row < out.length; row++) {
      out[row] = low[row] >>> shift | high[row] << 1 << (63 - shift);
    }
  }

  /** Shifts each row by its own amount. The last limb of {@code a} repeats for ever. */
  static void shift(long[][] a, long[] places, boolean left, long[][] out) {
    for (int limb = 0; limb < out.length; limb++) {
      for (int row = 0; row < places.length; row++) {
        long from = 64L * limb + (left ? -places[row] : places[row]);
        long low = limbAt(a, from >> 6, row);
        long high = limbAt(a, (from >> 6) + 1, row);
        out[limb][row] = low >>> from | high << 1 << ~from;
      }
    }
  }

  /** Replaces the top {@code unused} bits by zeros or by copies of the sign. */
  static void extend(long[] a, int unused, boolean signed, long[] out) {
    long mask = signed ? -1 : -1L >>> unused;
    for (int row = 0; row < out.length; row++) {
      out[row] = a[row] << unused >> unused & mask;
    }
  }

  static BigInteger get(long[][] a, int row) {
    if (a.length == 1) {
      return Unsigned.toBigInteger(a[0][row]);
    }
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * a.length);
    for (int limb = a.length - 1; limb >= 0; limb--) {
      bytes.putLong(a[limb][row]);
    }
    return new BigInteger(1, bytes.array());
  }

  private static long limbAt(long[][] a, long limb, int row) {
    return limb < 0 ? 0 : a[(int) Math.min(limb, a.length - 1)][row];
  }

  private static void multiplyWords(long[] x, long[] y, long[][] product) {
    long[] low = product[0];
    for (int row = 0; row < low.length; row++) {
      low[row] = x[row] * y[row];
    }
    if (product.length > 1) {
      long[] high = product[1];
      for (int row = 0; row < high.length; row++) {
        high[row] = highProduct(x[row], y[row]);
      }
    }
  }

  private static void multiplyAdd(long[] x, long[] y, long[] sum, long[] carry) {
    for (int row = 0; row < sum.length; row++) {
      long low = x[row] * y[row];
      long partial = low + sum[row];
      long total = partial + carry[row];
      carry[row] =
          highProduct(x[row], y[row])
              + carryOf(low, sum[row], partial)
              + carryOf(partial, carry[row], total);
      sum[row] = total;
    }
  }

  private static long sqrt(long high, long low) {
    double estimate = Math.sqrt(toDouble(high) * 0x1p64 + toDouble(low));
    long root = (long) (Math.max(0, estimate - ROOT_MARGIN) / 2) << 1;
    for (long step = 2 * ROOT_MARGIN; step > 0; step >>= 1) {
      long trial = root + step;
      int order = Long.compareUnsigned(highProduct(trial, trial), high);
      boolean fits = order < 0 || (order == 0 && Long.compareUnsigned(trial * trial, low) <= 0);
      root = fits && carryOf(root, step, trial) == 0 ? trial : root;
    }
    return root;
  }

  private static double toDouble(long unsigned) {
    return 2.0 * (double) (unsigned >>> 1) + (double) (unsigned & 1);
  }

  private static long highProduct(long x, long y) {
    return Math.multiplyHigh(x, y) + (x >> 63 & y) + (y >> 63 & x);
  }

  private static long carryOf(long x, long y, long sum) {
    return ((x & y) | ((x | y) & ~sum)) >>> 63;
  }

  private static void rowByRow(
      long[][] a, long[][] b, long[][] out, BinaryOperator<BigInteger> function) {
    for (int row = 0; row < out[0].length; row++) {
      BigInteger result = function.apply(get(a, row), get(b, row));
      for (int limb = 0; limb < out.length; limb++) {
        out[limb][row] = result.shiftRight(64 * limb).longValue();
      }
    }
  }
}
