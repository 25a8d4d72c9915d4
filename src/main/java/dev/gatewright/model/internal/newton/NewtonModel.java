package dev.gatewright.model.internal.newton;

import static dev.gatewright.model.internal.newton.Iteration.ONE;
import static dev.gatewright.model.internal.newton.Iteration.POINT;

import dev.gatewright.model.Model;
import dev.gatewright.model.internal.floats.FloatUnpacker;
import dev.gatewright.model.internal.floats.Specials;
import dev.gatewright.number.Columns;
import dev.gatewright.number.FloatFormat;
import dev.gatewright.number.Operand;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;

/** The units recip, div and sqrt, from bit patterns to bit patterns. */
public final class NewtonModel implements Model {
  private final Plan plan;
  private final FloatFormat format;
  private final Specials specials;
  private final FloatUnpacker floats;
  private final Iteration iteration;

  public NewtonModel(Plan plan, Specials specials) {
    this.plan = plan;
    this.format = plan.format();
    this.specials = specials;
    this.floats = new FloatUnpacker(format, specials);
    this.iteration = new Iteration(plan);
  }

  @Override
  public List<Operand> inputs() {
    return plan.operation().operands().stream().map(name -> new Operand(name, format)).toList();
  }

  @Override
  public List<Operand> outputs() {
    return List.of(new Operand("y", format));
  }

  @Override
  public void evaluate(Columns inputs, Columns outputs, BitSet undefined) {
    long[] first = inputs.limb(0, 0);
    long[] last = inputs.limb(inputs.operands().size() - 1, 0);
    long[] y = outputs.limb(0, 0);
    long one = (long) format.bias() << format.fractionBits();
    for (int row = 0; row < inputs.rows(); row++) {
      y[row] =
          switch (plan.operation()) {
            case RECIP -> quotient(one, last[row]);
            case DIV -> quotient(first[row], last[row]);
            case SQRT -> root(last[row]);
          };
      if (specials == Specials.NONE
          && !(floats.isNormal(first[row])
              && floats.isNormal(last[row])
              && floats.isNormal(y[row]))) {
        undefined.set(row);
      }
    }
  }

  /** Where the seed is worst, and the powers of two whose reciprocals leave the normal range. */
  @Override
  public List<BigInteger> cornerValues(int input) {
    int fractionBits = format.fractionBits();
    long firstWordEnd = (1L << (fractionBits - plan.start().seed().n())) - 1;
    long bias = format.bias();
    return List.of(
            bias << fractionBits | firstWordEnd,
            (bias + 1) << fractionBits | firstWordEnd,
            (2 * bias - 1) << fractionBits,
            (2 * bias - 1) << fractionBits | 1,
            1L << (fractionBits - 2),
            1L << (fractionBits - 2) | 1)
        .stream()
        .map(BigInteger::valueOf)
        .toList();
  }

  private long quotient(long a, long b) {
    long sign = (a ^ b) & format.signBit();
    boolean large = floats.isInfinite(a) || floats.isZero(b);
    boolean small = floats.isZero(a) || floats.isInfinite(b);
    if (floats.isNan(a) || floats.isNan(b) || (large && small)) {
      return format.quietNan();
    } else if (large || small) {
      return large ? sign | format.infinity() : sign;
    }
    long dividend = significand(a);
    long divisor = significand(b);
    int doubled = dividend < divisor ? 1 : 0;
    int exponent = floats.exponent(a) - floats.exponent(b) + format.bias() - doubled;
    return sign | rounded(exponent, iteration.result(dividend << doubled, divisor));
  }

  private long root(long x) {
    if (floats.isZero(x)) {
      return x & format.signBit();
    } else if (floats.isNan(x) || floats.isNegative(x)) {
      return format.quietNan();
    } else if (floats.isInfinite(x)) {
      return x;
    }
    int twiceExponent = floats.exponent(x) + format.bias();
    long radicand = significand(x) << (twiceExponent & 1);
    return rounded(twiceExponent >> 1, iteration.result(radicand, radicand));
  }

  private long significand(long pattern) {
    return ONE | floats.fraction(pattern) << (POINT - format.fractionBits());
  }

  /** Rounds half up, but not to 2: no exact significand here is nearer to 2 than to 2 - ulp. */
  private long rounded(int exponent, long significand) {
    int fractionBits = format.fractionBits();
    if (exponent > 2 * format.bias()) {
      return format.infinity();
    } else if (exponent < 1 && specials != Specials.IEEE) {
      return 0;
    }
    int dropped = POINT - fractionBits - 1 + Math.max(0, 1 - exponent);
    long halves = significand >> Math.min(dropped, Long.SIZE - 1);
    long units = Math.min((halves + 1) >> 1, (2L << fractionBits) - 1);
    return ((long) Math.max(0, exponent - 1) << fractionBits) + units;
  }
}
