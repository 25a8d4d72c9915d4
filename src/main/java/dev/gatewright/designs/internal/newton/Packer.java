package dev.gatewright.designs.internal.newton;

import dev.gatewright.blocks.AdderArchitecture;
import dev.gatewright.blocks.Adders;
import dev.gatewright.blocks.Shifters;
import dev.gatewright.blocks.Trees;
import dev.gatewright.model.internal.floats.Specials;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;
import dev.gatewright.number.FloatFormat;

/**
 * Rounds a result and makes its bit pattern. Rounding never changes a normal result's exponent, so
 * overflow and the shift of a subnormal are known long before the significand is.
 */
record Packer(CircuitBuilder c, FloatFormat format, Specials specials, AdderArchitecture adder) {
  /** For a result whose exponent is always in the normal range. */
  Bus packNormal(Unrounded result) {
    return c.block("round", () -> pack(result, Wire.ZERO));
  }

  /**
   * For a result that may overflow or underflow, with its exponent in two's complement.
   *
   * @param mostShift the longest shift of a subnormal result that can leave anything
   */
  Bus packAny(Unrounded result, int mostShift) {
    if (specials == Specials.NONE) {
      return packNormal(result);
    }
    Bus exponent = result.exponent();
    Wire tiny = c.block("underflow", () -> c.or(exponent.top(), Trees.nor(c, exponent)));
    Unrounded fitted = c.block("range", () -> fitted(result, tiny, mostShift));
    return c.block("round", () -> pack(fitted, specials == Specials.IEEE ? tiny : Wire.ZERO));
  }

  private Unrounded fitted(Unrounded result, Wire tiny, int mostShift) {
    Bus exponent = result.exponent();
    Bus field = exponent.resize(format.exponentBits());
    Wire overflow =
        c.and(c.not(exponent.top()), c.or(exponent.get(field.width()), Trees.and(c, field)));
    Wire vanishes = tiny;
    Fixed significand = result.significand();
    if (specials == Specials.IEEE) {
      Bus lack = Adders.subtract(c, Bus.of(Wire.ONE), exponent, adder).resize(exponent.width() - 1);
      int shiftBits = Integer.SIZE - Integer.numberOfLeadingZeros(mostShift);
      vanishes = c.and(tiny, Trees.or(c, lack.shiftRight(shiftBits)));
      Bus shifted = Shifters.right(c, halves(result), masked(lack.resize(shiftBits), tiny));
      significand = Fixed.unsigned(shifted, format.fractionBits() + 1);
      field = masked(field, c.not(tiny));
    }
    Wire zero = c.or(result.zero(), c.and(vanishes, c.not(result.infinite())));
    Wire infinite = c.or(result.infinite(), c.and(overflow, c.not(result.zero())));
    return new Unrounded(result.sign(), field, significand, zero, infinite, result.nan());
  }

  private Bus pack(Unrounded result, Wire subnormal) {
    int fractionBits = format.fractionBits();
    Bus halves = halves(result);
    Bus rounded = Adders.increment(c, halves.shiftRight(1), halves.get(0), adder);
    // An exact significand is never nearer to 2 than to 2 - ulp, so a 2 becomes all ones.
    Bus fraction = filled(rounded.resize(fractionBits), rounded.get(fractionBits + 1));
    Bus exponent = result.exponent().resize(format.exponentBits());
    Wire lowest = c.or(exponent.get(0), c.and(subnormal, rounded.get(fractionBits)));
    Bus finite = fraction.append(lowest).append(exponent.shiftRight(1));

    Wire highest = c.or(result.infinite(), result.nan());
    Bus kept = masked(finite, c.nor(highest, result.zero()));
    return kept.resize(fractionBits - 1)
        .append(c.or(kept.get(fractionBits - 1), result.nan()))
        .append(filled(kept.shiftRight(fractionBits), highest))
        .append(c.and(result.sign(), c.not(result.nan())));
  }

  /** The significand in halves of an ulp. */
  private Bus halves(Unrounded result) {
    return result.significand().aligned(2, format.fractionBits() + 1);
  }

  private Bus masked(Bus bus, Wire keep) {
    return Bus.generate(bus.width(), bit -> c.and(bus.get(bit), keep));
  }

  private Bus filled(Bus bus, Wire set) {
    return Bus.generate(bus.width(), bit -> c.or(bus.get(bit), set));
  }
}
