package dev.gatewright.model.internal.seed;

import dev.gatewright.model.ExactFunction;

/** What a seed approximates on [1, 2). */
public enum SeedFunction {
  RECIP(ExactFunction.RECIP, 1, "1/x", "3/2 - x/2"),
  RSQRT(ExactFunction.RSQRT, 2, "1/sqrt(x)", "5/4 - x/4");

  private final ExactFunction exact;
  private final int slopeShift;
  private final String formula;
  private final String linearFormula;

  SeedFunction(ExactFunction exact, int slopeShift, String formula, String linearFormula) {
    this.exact = exact;
    this.slopeShift = slopeShift;
    this.formula = formula;
    this.linearFormula = linearFormula;
  }

  public ExactFunction exact() {
    return exact;
  }

  /** The linear term's slope is -2^-slopeShift. */
  public int slopeShift() {
    return slopeShift;
  }

  /** The fewest guard bits that hold the whole linear term, and the paper's default. */
  public int leastGuardBits() {
    return slopeShift;
  }

  public String formula() {
    return formula;
  }

  public String linearFormula() {
    return linearFormula;
  }

  /** The function's value, to the precision of a double. */
  public double at(double x) {
    return 1 / (this == RECIP ? x : Math.sqrt(x));
  }
}
