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
  /** Few enough that the work space stays in the first-level cache. */
  private static final int LANES = 1024;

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
    long[] x = inputs.limb(0, 0);
    long[] y = outputs.limb(0, 0);
    int capacity = Math.min(LANES, inputs.rows());
    Lanes lanes = new Lanes(capacity);
    int[] rows = new int[capacity];
    for (int from = 0; from < inputs.rows(); from += capacity) {
      lanes.count = fillSpecials(x, y, from, Math.min(from + capacity, inputs.rows()), rows);
      fillOrdinary(x, y, rows, lanes);
    }
    if (unpacker.specials() == Specials.NONE) {
      for (int row = 0; row < inputs.rows(); row++) {
        if (unpacker.isNegative(x[row]) || !unpacker.isNormal(x[row])) {
          undefined.set(row);
        }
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

  /**
   * Gives each row in a range the result that it has if it is special, and lists the others. The
   * sign of a random input cannot be predicted, so nothing branches on it.
   */
  private int fillSpecials(long[] x, long[] y, int from, int to, int[] ordinary) {
    FloatFormat format = unpacker.format();
    long signBit = format.signBit();
    long infinity = format.infinity();
    long nan = format.quietNan();
    long smallest = unpacker.specials() == Specials.IEEE ? 1 : 1L << format.fractionBits();
    int signAt = format.width() - 1;
    int count = 0;
    for (int row = from; row < to; row++) {
      long magnitude = x[row] & ~signBit;
      if (magnitude < smallest) {
        y[row] = (x[row] & signBit) | infinity;
      } else if (magnitude >= infinity) {
        y[row] = x[row] == infinity ? 0 : nan;
      } else {
        y[row] = nan;
        ordinary[count] = row;
        count += (int) (~x[row] >>> signAt) & 1;
      }
    }
    return count;
  }

  /**
   * Each listed row's y first holds its input normalized, with the exponent extended by its sign.
   */
  private void fillOrdinary(long[] x, long[] y, int[] rows, Lanes lanes) {
    int fractionBits = unpacker.format().fractionBits();
    long bias = unpacker.format().bias();
    long one = 1L << fractionBits;
    for (int i = 0; i < lanes.count; i++) {
      long normal = x[rows[i]];
      if (normal < one) {
        normal = (long) unpacker.exponent(normal) << fractionBits | unpacker.fraction(normal);
      }
      lanes.operands[i] = normal & (2 * one - 1);
      y[rows[i]] = normal;
    }
    mantissa.evaluate(lanes);
    long largest = lookahead ? 2 * one - 1 : 2 * one;
    for (int i = 0; i < lanes.count; i++) {
      long normal = y[rows[i]];
      boolean foreseen = lookahead && (normal & (2 * one - 1)) == one;
      long rounded = foreseen ? 2 * one : Math.max(one, Math.min(lanes.results[i], largest));
      long exponent = (3 * bias - 1 - (normal >> fractionBits)) >> 1;
      // A mantissa of 2 carries into the exponent field.
      y[rows[i]] = (exponent << fractionBits) + rounded - one;
    }
  }
}
