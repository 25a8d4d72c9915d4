package dev.gatewright.model.internal.rsqrt;

import dev.gatewright.model.Model;
import dev.gatewright.model.internal.floats.FloatUnpacker;
import dev.gatewright.model.internal.floats.Specials;
import dev.gatewright.number.Columns;
import dev.gatewright.number.FloatFormat;
import dev.gatewright.number.Operand;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The whole unit: special values, the exponent, and a mantissa held within its range.
 *
 * @param lookahead whether b = 1/4 decides that the mantissa is 2, rather than the mantissa itself
 */
public record RsqrtModel(FloatUnpacker unpacker, Mantissa mantissa, boolean lookahead)
    implements Model {
  @Override
  public List<Operand> inputs() {
    return List.of(new Operand("x", unpacker.format()));
  }

  @Override
  public List<Operand> outputs() {
    return List.of(new Operand("y", unpacker.format()));
  }

  @Override
  public void evaluate(Columns inputs, Columns outputs, BitSet undefined) {
    FloatFormat format = unpacker.format();
    long[] x = inputs.limb(0, 0);
    long[] y = outputs.limb(0, 0);
    int fractionBits = format.fractionBits();
    long smallest = 1L << fractionBits;
    long infinity = format.infinity();
    for (int row = 0; row < inputs.rows(); row++) {
      if (x[row] >= smallest && x[row] < infinity) {
        y[row] = finite(x[row] >> fractionBits, x[row] & (smallest - 1));
      } else if (unpacker.specials() == Specials.NONE) {
        undefined.set(row);
      } else {
        y[row] = special(x[row]);
      }
    }
  }

  /** Both ends of both ranges of b, where the exponent changes, and the subnormal powers of two. */
  @Override
  public List<BigInteger> cornerValues(int input) {
    FloatFormat format = unpacker.format();
    List<BigInteger> corners = new ArrayList<>();
    for (long exponent = format.bias(); exponent <= format.bias() + 1; exponent++) {
      for (int ulps = -8; ulps <= 8; ulps++) {
        corners.add(BigInteger.valueOf((exponent << format.fractionBits()) + ulps));
      }
    }
    for (int bit = 0; bit < format.fractionBits(); bit++) {
      corners.add(BigInteger.ONE.shiftLeft(bit));
    }
    return corners;
  }

  private long special(long x) {
    FloatFormat format = unpacker.format();
    if (unpacker.isZero(x)) {
      return (x & format.signBit()) | format.infinity();
    } else if (unpacker.isNegative(x) || unpacker.isNan(x)) {
      return format.quietNan();
    }
    return unpacker.isInfinite(x) ? 0 : finite(unpacker.exponent(x), unpacker.fraction(x));
  }

  private long finite(long exponent, long fraction) {
    FloatFormat format = unpacker.format();
    long one = 1L << format.fractionBits();
    long operand = (exponent & 1) << format.fractionBits() | fraction;
    long rounded = Math.max(one, Math.min(mantissa.at(operand), lookahead ? 2 * one - 1 : 2 * one));
    if (lookahead && operand == one) {
      rounded = 2 * one;
    }
    // A mantissa of 2 carries into the exponent field.
    return (((3L * format.bias() - 1 - exponent) >> 1) << format.fractionBits()) + rounded - one;
  }
}
