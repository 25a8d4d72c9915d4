package dev.gatewright.designs.internal.rsqrt;

import dev.gatewright.blocks.Adders;
import dev.gatewright.blocks.Trees;
import dev.gatewright.designs.Design;
import dev.gatewright.designs.internal.floats.UnpackedFloat;
import dev.gatewright.model.ExactFunction;
import dev.gatewright.model.Step;
import dev.gatewright.model.internal.floats.Specials;
import dev.gatewright.model.internal.rsqrt.Cascade;
import dev.gatewright.model.internal.rsqrt.Quadratic;
import dev.gatewright.model.internal.rsqrt.RsqrtModel;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;
import dev.gatewright.number.FixedFormat;
import dev.gatewright.number.FloatFormat;

/** What surrounds the mantissa in every variant: unpacking, the exponent and special values. */
final class RsqrtGates {
  private final Datapath path;
  private final CircuitBuilder c;
  private final RsqrtModel unit;
  private final FloatFormat format;

  private RsqrtGates(Datapath path, RsqrtModel unit) {
    this.path = path;
    this.c = path.c;
    this.unit = unit;
    format = unit.unpacker().format();
  }

  /** The gates of a unit. They take its widths and tables from the model, and no results. */
  static Design design(Datapath path, RsqrtModel unit, int fanIn) {
    new RsqrtGates(path, unit).build(fanIn);
    return Design.of(path.c.build())
        .withModel(unit)
        .withFunction(ExactFunction.RSQRT)
        .withSteps(path.steps());
  }

  private void build(int fanIn) {
    Bus input = c.input("x", format);
    Specials specials = unit.unpacker().specials();
    UnpackedFloat x = c.block("unpack", () -> unpack(input, specials));
    Wire odd = x.exponent().get(0);
    Bus operand = x.fraction().append(odd);
    Bus mantissa =
        unit.mantissa() instanceof Cascade cascade
            ? CascadeGates.mantissa(path, cascade, operand)
            : QuadraticGates.mantissa(path, (Quadratic) unit.mantissa(), operand);
    Wire overflow =
        unit.lookahead()
            ? c.block("lookahead", () -> Trees.and(c, c.not(x.fraction()).append(odd), fanIn))
            : mantissa.top();
    path.show("overflow", Bus.of(overflow), 0, "whether the mantissa is 2");
    Bus fraction =
        unit.mantissa().staysInRange()
            ? mantissa.resize(format.fractionBits())
            : c.block("clamp", () -> clamp(mantissa, overflow));
    Bus exponent = c.block("exponent", () -> exponent(x.exponent(), overflow));
    Bus y =
        specials == Specials.NONE
            ? fraction.append(exponent).append(Wire.ZERO)
            : c.block("specials", () -> withSpecials(x, exponent, fraction));
    c.output("y", y, format);
  }

  private UnpackedFloat unpack(Bus input, Specials specials) {
    UnpackedFloat x = UnpackedFloat.of(c, input, format, specials);
    // A wire has one inverter. Made here, it does not tie its readers' blocks to each other.
    c.not(x.fraction().append(x.exponent().get(0)));
    if (specials != Specials.NONE) {
      Bus flags = Bus.of(x.zero(), x.infinite(), x.nan());
      path.show("class", flags, 0, "whether x is NaN, infinite, zero");
    }
    FixedFormat signed = FixedFormat.signed(x.exponent().width());
    path.show(Step.of("e", "the biased exponent"), x.exponent(), signed);
    FixedFormat significand = FixedFormat.significand(format.fractionBits());
    path.show(Step.of("m", "the significand"), x.fraction(), significand);
    return x;
  }

  /** Without this, a mantissa that narrow widths leave outside its range would wrap around. */
  private Bus clamp(Bus mantissa, Wire overflow) {
    Wire tooLarge = unit.lookahead() ? mantissa.top() : Wire.ZERO;
    Wire kept = c.and(c.or(tooLarge, mantissa.get(format.fractionBits())), c.not(overflow));
    return Bus.generate(
        format.fractionBits(), bit -> c.and(c.or(mantissa.get(bit), tooLarge), kept));
  }

  /**
   * In binary32, (~e >> 1) + 62, and 1 more if e is even or the mantissa overflows. The sign of a
   * subnormal's e goes where the shift would bring in a 0.
   */
  private Bus exponent(Bus e, Wire overflow) {
    int width = format.exponentBits();
    Bus halved = c.not(e.slice(1, width)).append(e.top());
    Bus offset = Bus.constant(format.bias() / 2 - 1, width);
    Wire more = c.or(c.not(e.get(0)), overflow);
    Bus sum = Adders.add(c, halved, offset, more, path.adder).resize(width);
    String meaning = "(~e >> 1) + " + format.bias() / 2 + " - odd + overflow";
    return path.show("exponent", sum, 0, meaning);
  }

  private Bus withSpecials(UnpackedFloat x, Bus exponent, Bus fraction) {
    Wire nan = c.or(x.nan(), c.and(x.sign(), c.not(x.zero())));
    Wire highest = c.or(nan, x.zero());
    Wire ordinary = c.nor(highest, x.infinite());
    int top = fraction.width() - 1;
    return Bus.generate(top, bit -> c.and(fraction.get(bit), ordinary))
        .append(c.mux(ordinary, nan, fraction.top()))
        .append(Bus.generate(exponent.width(), bit -> c.mux(ordinary, highest, exponent.get(bit))))
        .append(c.and(x.sign(), x.zero()));
  }
}
