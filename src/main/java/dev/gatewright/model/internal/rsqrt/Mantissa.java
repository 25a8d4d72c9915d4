package dev.gatewright.model.internal.rsqrt;

/**
 * A way to find the result's mantissa, 1/sqrt(b). With m the input's fraction, b is 0.1m for an
 * even exponent field and 0.01m for an odd one, so the mantissa lies in (1, 2].
 */
public interface Mantissa {
  /** The width of m, and the fraction bits of the result. */
  int fractionBits();

  /** Finds each operand's rounded mantissa, in ulps. An inaccurate one may lie outside [1, 2]. */
  void evaluate(Lanes lanes);

  /** A proven bound on the error of the rounded mantissa, in ulps. */
  double errorBound();

  /**
   * Whether the mantissa is exactly 2 at b = 1/4 and in [1, 2) elsewhere, as overflow lookahead
   * assumes. Only operands whose exact result is within the error bound of 1 or 2 can fail.
   */
  default boolean staysInRange() {
    long one = 1L << fractionBits();
    // Next to b = 1, four operands share an ulp.
    double near = 4 * Math.ceil(errorBound());
    if (near >= Math.min(one, 1 << 12) || at(one) != 2 * one) {
      return false;
    }
    for (int step = 1; step <= near; step++) {
      if (at(one + step) >= 2 * one || at(one - step) < one) {
        return false;
      }
    }
    return true;
  }

  private long at(long operand) {
    Lanes one = new Lanes(1);
    one.operands[one.count++] = operand;
    evaluate(one);
    return one.results[0];
  }
}
