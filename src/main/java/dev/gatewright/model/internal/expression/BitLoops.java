package dev.gatewright.model.internal.expression;

import java.util.Arrays;

/** The operations on {@link Limbs} that carry nothing from limb to limb. */
final class BitLoops {
  private BitLoops() {}

  static void combine(Term.Op op, long[] a, long[] b, long[] out) {
    // OR is the exclusive or of AND and XOR, so one loop without a branch serves all three.
    long withAnd = op == Term.Op.XOR ? 0 : -1;
    long withXor = op == Term.Op.AND ? 0 : -1;
    for (int row = 0; row < out.length; row++) {
      out[row] = (a[row] & b[row] & withAnd) ^ ((a[row] ^ b[row]) & withXor);
    }
  }

  static void select(long[] condition, long[] then, long[] otherwise, long[] out) {
    for (int row = 0; row < out.length; row++) {
      out[row] = otherwise[row] ^ ((then[row] ^ otherwise[row]) & -condition[row]);
    }
  }

  static void sign(long[] top, long[] out) {
    for (int row = 0; row < out.length; row++) {
      out[row] = top[row] >> 63;
    }
  }

  static void nonzero(long[][] a, long[] out) {
    Arrays.fill(out, 0);
    for (long[] limb : a) {
      for (int row = 0; row < out.length; row++) {
        out[row] |= (limb[row] | -limb[row]) >>> 63;
      }
    }
  }

  static void count(long[][] a, long[] out) {
    Arrays.fill(out, 0);
    for (long[] limb : a) {
      for (int row = 0; row < out.length; row++) {
        out[row] += Long.bitCount(limb[row]);
      }
    }
  }

  static void length(long[][] a, long[] out) {
    Arrays.fill(out, 0);
    for (int limb = 0; limb < a.length; limb++) {
      for (int row = 0; row < out.length; row++) {
        long word = a[limb][row];
        out[row] = word == 0 ? out[row] : 64L * (limb + 1) - Long.numberOfLeadingZeros(word);
      }
    }
  }
}
