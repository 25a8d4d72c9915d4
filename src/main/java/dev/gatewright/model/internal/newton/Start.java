package dev.gatewright.model.internal.newton;

import dev.gatewright.model.internal.seed.Seed;
import dev.gatewright.model.internal.seed.SeedFunction;

/**
 * The value that the steps start from: the seed of an operand's leading bits. A square root's
 * operand is doubled when its exponent is odd, and its seed is then multiplied by 1/sqrt(2).
 */
public record Start(Seed seed) {
  /** Kept of the product by 1/sqrt(2), so that cutting it costs less than the seed's rounding. */
  private static final int SCALING_BITS = 2;

  public int fractionBits() {
    return seed.fractionBits() + (seed.function() == SeedFunction.RSQRT ? SCALING_BITS : 0);
  }

  /** 1/sqrt(2), with as many fraction bits as the start has. */
  public long rootHalf() {
    return Math.round(Math.scalb(Math.sqrt(0.5), fractionBits()));
  }

  long at(int leadingBits, boolean doubled) {
    long factor = doubled ? rootHalf() : 1L << fractionBits();
    return (seed.nearest(leadingBits) * factor) >> seed.fractionBits();
  }

  /**
   * The largest relative error over all operands with this many fraction bits. The function is
   * monotonic, so among operands that share their leading bits the first or the last is the worst.
   */
  public double error(int operandBits) {
    double span = Math.scalb(1.0, -seed.n()) - Math.scalb(1.0, -operandBits);
    double worst = 0;
    for (int scale = 1; scale <= (seed.function() == SeedFunction.RSQRT ? 2 : 1); scale++) {
      for (int leading = 0; leading < seed.inputCount(); leading++) {
        double value = Math.scalb((double) at(leading, scale == 2), -fractionBits());
        double first = 1 + Math.scalb((double) leading, -seed.n());
        worst = Math.max(worst, Math.abs(value / seed.function().at(scale * first) - 1));
        worst = Math.max(worst, Math.abs(value / seed.function().at(scale * (first + span)) - 1));
      }
    }
    return worst;
  }
}
