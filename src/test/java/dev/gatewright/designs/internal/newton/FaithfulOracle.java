package dev.gatewright.designs.internal.newton;

import dev.gatewright.model.internal.floats.Specials;
import dev.gatewright.model.internal.newton.Operation;
import dev.gatewright.number.FloatFormat;
import java.math.BigDecimal;

/** Judges a result by the processor's own division and square root, which share no code with us. */
record FaithfulOracle(Operation operation, FloatFormat format, Specials specials) {
  /** For one operand, give it as both {@code a} and {@code b}. */
  boolean accepts(long a, long b, long y) {
    double divisor = operand(b);
    double dividend = operation == Operation.RECIP ? 1 : operand(a);
    double host = operation == Operation.SQRT ? Math.sqrt(divisor) : dividend / divisor;
    if (Double.isNaN(host)) {
      return y == format.quietNan();
    }
    long magnitude = y & ~format.signBit();
    double size = Math.abs(host);
    if ((magnitude != y) != (Math.copySign(1, host) < 0)) {
      return false;
    } else if (size > format.toDouble(format.infinity() - 1)) {
      return magnitude == format.infinity();
    } else if (dividend == 0 || Double.isInfinite(divisor)) {
      return magnitude == 0;
    }
    double[] operands = {Math.abs(dividend), Math.abs(divisor)};
    if (specials == Specials.FTZ && compare(1L << format.fractionBits(), size, operands) > 0) {
      return magnitude == 0;
    }
    return magnitude < format.infinity()
        && (magnitude == 0 || compare(magnitude - 1, size, operands) < 0)
        && compare(magnitude + 1, size, operands) > 0;
  }

  /** The sign of a pattern's value less the exact result, of which {@code host} is the rounding. */
  private int compare(long pattern, double host, double[] operands) {
    double value = format.toDouble(pattern);
    if (value != host) {
      return Double.compare(value, host);
    }
    BigDecimal factor = new BigDecimal(operation == Operation.SQRT ? value : operands[1]);
    return new BigDecimal(value).multiply(factor).compareTo(new BigDecimal(operands[0]));
  }

  private double operand(long pattern) {
    boolean flushed = specials == Specials.FTZ && format.exponent(pattern) == 0;
    return format.toDouble(flushed ? pattern & format.signBit() : pattern);
  }
}
