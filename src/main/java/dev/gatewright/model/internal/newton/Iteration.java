package dev.gatewright.model.internal.newton;

/**
 * A plan's stages in numbers. A value is a long with {@value #POINT} fraction bits, and a cut
 * clears the low ones. Residuals are kept whole here, so gates that drop too many leading bits
 * disagree.
 */
final class Iteration {
  static final int POINT = 60;
  static final long ONE = 1L << POINT;

  private final Start start;
  private final Stage[] stages;
  private final boolean root;
  private final boolean reciprocal;

  Iteration(Plan plan) {
    start = plan.start();
    stages = plan.stages().toArray(new Stage[0]);
    root = plan.operation() == Operation.SQRT;
    reciprocal = plan.operation() == Operation.RECIP;
  }

  /**
   * The significand before rounding: m / d for d in [1, 2), or for a root sqrt(d) with m = d in [1,
   * 4). A reciprocal's m is 1 or 2.
   */
  long result(long m, long d) {
    boolean doubled = d >= 2 * ONE;
    long fraction = (doubled ? d >> 1 : d) - ONE;
    int leadingBits = (int) (fraction >> (POINT - start.seed().n()));
    long x = start.at(leadingBits, doubled) << (POINT - start.fractionBits());
    long y = 0;
    for (Stage stage : stages) {
      int bits = stage.bits();
      switch (stage.kind()) {
        case REFINE -> {
          long power = root ? times(x, x, bits) : x;
          x = step(x, x, ONE + times(-cut(d, bits), power, bits), bits);
        }
        case ESTIMATE -> y = times(cut(m, bits), x, bits);
        case CORRECT -> y = step(y, x, cut(m + times(root ? y : d, -y, POINT), bits), bits);
      }
    }
    if (reciprocal) {
      return m == ONE ? ONE : 2 * x;
    }
    return y;
  }

  private long step(long value, long x, long residual, int bits) {
    long correction = times(x, residual, POINT);
    return cut(value + (root ? correction >> 1 : correction), bits);
  }

  private static long times(long a, long b, int bits) {
    return cut(Math.multiplyHigh(a, b) << (Long.SIZE - POINT) | (a * b) >>> POINT, bits);
  }

  private static long cut(long value, int bits) {
    return value & -(ONE >> bits);
  }
}
