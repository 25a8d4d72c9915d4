package dev.gatewright.model.internal.newton;

import dev.gatewright.model.ExactFunction;
import dev.gatewright.model.internal.seed.SeedFunction;
import java.util.List;

/** What a unit made of a seed and Newton-Raphson steps computes. */
public enum Operation {
  RECIP(ExactFunction.RECIP, SeedFunction.RECIP),
  DIV(ExactFunction.DIV, SeedFunction.RECIP),
  SQRT(ExactFunction.SQRT, SeedFunction.RSQRT);

  private final ExactFunction exact;
  private final SeedFunction inverse;

  Operation(ExactFunction exact, SeedFunction inverse) {
    this.exact = exact;
    this.inverse = inverse;
  }

  public ExactFunction exact() {
    return exact;
  }

  /** The function that the seed gives and the steps refine. */
  public SeedFunction inverse() {
    return inverse;
  }

  /** The names of the input ports. */
  public List<String> operands() {
    return this == DIV ? List.of("a", "b") : List.of("x");
  }
}
