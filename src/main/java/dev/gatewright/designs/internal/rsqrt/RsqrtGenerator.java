package dev.gatewright.designs.internal.rsqrt;

import dev.gatewright.InputException;
import dev.gatewright.blocks.AdderArchitecture;
import dev.gatewright.blocks.MultiplierArchitecture;
import dev.gatewright.designs.Design;
import dev.gatewright.designs.internal.Architectures;
import dev.gatewright.designs.internal.Arguments;
import dev.gatewright.designs.internal.Generator;
import dev.gatewright.designs.internal.Parameter;
import dev.gatewright.designs.internal.floats.FloatParameters;
import dev.gatewright.internal.Choices;
import dev.gatewright.model.internal.floats.FloatUnpacker;
import dev.gatewright.model.internal.floats.Specials;
import dev.gatewright.model.internal.rsqrt.Cascade;
import dev.gatewright.model.internal.rsqrt.Mantissa;
import dev.gatewright.model.internal.rsqrt.QuadraticSearch;
import dev.gatewright.model.internal.rsqrt.RsqrtModel;
import dev.gatewright.model.internal.rsqrt.Widths;
import dev.gatewright.number.FloatFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The catalogue's {@code rsqrt}. */
public final class RsqrtGenerator implements Generator {
  /** A larger table's word would save little, and its ROM would dwarf the rest. */
  private static final int LARGEST_QUADRATIC_ADDRESS = 10;

  @Override
  public String name() {
    return "rsqrt";
  }

  @Override
  public String summary() {
    return "The inverse square root y of a floating-point number x.";
  }

  @Override
  public List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>();
    all.add(
        Parameter.choice(
            "variant",
            "The cascade with an error below 1 ulp, as published, or correctly rounded; or"
                + " second-order interpolation, below 1 ulp",
            Variant.FAITHFUL));
    all.add(FloatParameters.SPECIALS.derived("ieee; none for paper"));
    all.add(FloatParameters.FORMAT);
    all.add(Architectures.MUL.derived("array; booth for quadratic"));
    all.add(Architectures.ADDER.derived("ripple; arrival for quadratic"));
    all.add(
        Parameter.flag(
            "lookahead", "Foresee the mantissa's overflow, so the exponent need not wait", true));
    all.add(
        Parameter.integer("fanin", "Inputs of each gate in the lookahead's AND tree", 2, 53, 2));
    all.addAll(WidthParameters.ALL);
    return all;
  }

  @Override
  public Design build(Arguments arguments) {
    Variant variant = arguments.choice("variant", Variant.class);
    FloatFormat format = arguments.choice("format", FloatFormat.class);
    requireExists(variant, format);
    boolean lookahead = arguments.flag("lookahead");
    if (!lookahead && arguments.isGiven("fanin")) {
      throw new InputException("fanin needs lookahead=true, since it shapes the lookahead's tree");
    }
    Specials specials =
        arguments.choice("specials", variant == Variant.PAPER ? Specials.NONE : Specials.IEEE);
    boolean fast = variant == Variant.QUADRATIC;
    Datapath path =
        new Datapath(
            arguments.choice(
                "mul", fast ? MultiplierArchitecture.BOOTH : MultiplierArchitecture.ARRAY),
            arguments.choice("adder", fast ? AdderArchitecture.ARRIVAL : AdderArchitecture.RIPPLE));
    Mantissa mantissa = fast ? quadratic(arguments, format) : cascade(arguments, variant, format);
    RsqrtModel unit = new RsqrtModel(new FloatUnpacker(format, specials), mantissa, lookahead);
    return RsqrtGates.design(path, unit, arguments.integer("fanin"));
  }

  private static void requireExists(Variant variant, FloatFormat format) {
    if (!variant.existsIn(format)) {
      List<String> valid =
          Arrays.stream(Variant.values())
              .filter(v -> v.existsIn(format))
              .map(Choices::label)
              .toList();
      throw new InputException(
          "variant="
              + Choices.label(variant)
              + " does not exist in "
              + Choices.label(format)
              + "; valid there: "
              + Choices.list(valid));
    }
  }

  private static Mantissa cascade(Arguments arguments, Variant variant, FloatFormat format) {
    Widths usual = variant == Variant.PAPER ? Widths.PAPER : Widths.faithful(format);
    Widths widths = WidthParameters.read(arguments, usual);
    return new Cascade(widths, format.fractionBits(), variant == Variant.ROUNDED);
  }

  private static Mantissa quadratic(Arguments arguments, FloatFormat format) {
    Parameter address = WidthParameters.ADDRESS;
    WidthParameters.allowOnly(
        arguments, List.of(address), "variant=quadratic searches for its own");
    int fractionBits = format.fractionBits();
    int most = Math.min(LARGEST_QUADRATIC_ADDRESS, fractionBits);
    int from = arguments.integer(address.name(), address.least());
    int to = Math.min(most, arguments.integer(address.name(), most));
    return QuadraticSearch.find(fractionBits, from, to)
        .orElseThrow(() -> unusableAddress(from, fractionBits, most));
  }

  private static InputException unusableAddress(int address, int fractionBits, int most) {
    int least = WidthParameters.ADDRESS.least();
    while (QuadraticSearch.find(fractionBits, least, least).isEmpty()) {
      least++;
    }
    return new InputException(
        "variant=quadratic has no faithful unit with address="
            + address
            + " in this format; valid: "
            + least
            + ".."
            + most);
  }
}
