package dev.gatewright.designs.internal.newton;

import dev.gatewright.blocks.AdderArchitecture;
import dev.gatewright.blocks.Adders;
import dev.gatewright.blocks.Comparison;
import dev.gatewright.designs.internal.floats.UnpackedFloat;
import dev.gatewright.model.Step;
import dev.gatewright.model.internal.floats.Specials;
import dev.gatewright.model.internal.newton.Operation;
import dev.gatewright.model.internal.newton.Plan;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;
import dev.gatewright.number.FixedFormat;
import dev.gatewright.number.FloatFormat;
import java.util.ArrayList;
import java.util.List;

/** A whole unit, from port to port: signs, exponents and special values around the iteration. */
final class UnitGates {
  /** The reciprocal of the largest finite number lies two binades below the normal range. */
  private static final int MOST_RECIPROCAL_SHIFT = 2;

  private final CircuitBuilder c;
  private final AdderArchitecture adder;
  private final Operation operation;
  private final FloatFormat format;
  private final Specials specials;
  private final IterationGates iteration;
  private final Packer packer;

  UnitGates(Arithmetic arithmetic, Plan plan, Specials specials) {
    this.c = arithmetic.c();
    this.adder = arithmetic.adder();
    this.operation = plan.operation();
    this.format = plan.format();
    this.specials = specials;
    this.iteration = new IterationGates(arithmetic, plan);
    this.packer = new Packer(c, format, specials, adder);
  }

  /** Adds the ports and all between them, and returns the values on the way. */
  List<Step> build() {
    Bus y =
        switch (operation) {
          case RECIP -> packer.packAny(quotient(one(), operand("x")), MOST_RECIPROCAL_SHIFT);
          case DIV ->
              packer.packAny(quotient(operand("a"), operand("b")), format.fractionBits() + 1);
          case SQRT -> packer.packNormal(root(operand("x")));
        };
    c.output("y", y, format);
    List<Step> steps = new ArrayList<>(iteration.steps());
    steps.add(Step.of("exponent", "the result's biased exponent"));
    String[] operands = operation.operands().toArray(new String[0]);
    steps.add(Step.of("y", "rounded and packed").approximating(operation.exact(), operands));
    return steps;
  }

  /** A dividend below the divisor is doubled first, so that the quotient needs no normalizing. */
  private Unrounded quotient(UnpackedFloat a, UnpackedFloat b) {
    Wire doubled =
        c.block("compare", () -> Comparison.unsigned(c, a.fraction(), b.fraction()).less());
    Fixed significand;
    if (operation == Operation.DIV) {
      significand = iteration.quotient(doubledIf(doubled, significand(a)), significand(b));
    } else {
      Fixed twice = iteration.reciprocal(significand(b)).scaled(1);
      int bits = format.fractionBits() + 1;
      Bus one = Fixed.ONE.aligned(1, bits);
      Bus chosen = c.block("align", () -> c.mux(doubled, one, twice.aligned(1, bits)));
      significand = Fixed.unsigned(chosen, bits);
    }
    Bus exponent = exponent(c.block("exponent", () -> difference(a, b, doubled)));
    return c.block(
        "specials",
        () -> {
          Wire large = c.or(a.infinite(), b.zero());
          Wire small = c.or(a.zero(), b.infinite());
          Wire nan = c.or(c.or(a.nan(), b.nan()), c.and(large, small));
          return new Unrounded(c.xor(a.sign(), b.sign()), exponent, significand, small, large, nan);
        });
  }

  private Bus difference(UnpackedFloat a, UnpackedFloat b, Wire doubled) {
    Bus dividend = biasedAgain(a);
    Bus inverted = c.not(b.exponent().signExtend(dividend.width()));
    return Adders.add(c, dividend, inverted, c.not(doubled), adder).resize(dividend.width());
  }

  private Unrounded root(UnpackedFloat x) {
    Bus twiceExponent = c.block("exponent", () -> biasedAgain(x));
    Wire doubled = twiceExponent.get(0);
    Fixed significand = iteration.root(significand(x), doubledIf(doubled, significand(x)), doubled);
    Bus exponent = exponent(twiceExponent.shiftRight(1));
    return c.block(
        "specials",
        () -> {
          Wire sign = specials == Specials.NONE ? Wire.ZERO : x.sign();
          Wire nan = c.or(x.nan(), c.and(sign, c.not(x.zero())));
          return new Unrounded(sign, exponent, significand, x.zero(), x.infinite(), nan);
        });
  }

  /** The exponent plus the bias, wide enough for that of any quotient. */
  private Bus biasedAgain(UnpackedFloat x) {
    int width = format.exponentBits() + 2;
    Bus bias = Bus.constant(format.bias(), width);
    return Adders.add(c, x.exponent().signExtend(width), bias, adder).resize(width);
  }

  private Bus exponent(Bus biased) {
    return c.probe("exponent", biased, FixedFormat.signed(biased.width()));
  }

  private Fixed doubledIf(Wire doubled, Fixed value) {
    Bus bus = value.bus();
    Bus chosen = c.block("align", () -> c.mux(doubled, bus.append(Wire.ZERO), bus.shiftLeft(1)));
    return Fixed.unsigned(chosen, value.fractionBits());
  }

  private Fixed significand(UnpackedFloat x) {
    return Fixed.unsigned(x.fraction().append(Wire.ONE), format.fractionBits());
  }

  private UnpackedFloat operand(String name) {
    Bus port = c.input(name, format);
    return c.block("unpack_" + name, () -> UnpackedFloat.of(c, port, format, specials));
  }

  private UnpackedFloat one() {
    Bus pattern = Bus.constant((long) format.bias() << format.fractionBits(), format.width());
    return UnpackedFloat.of(c, pattern, format, Specials.NONE);
  }
}
