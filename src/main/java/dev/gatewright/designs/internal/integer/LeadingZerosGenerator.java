package dev.gatewright.designs.internal.integer;

import dev.gatewright.blocks.LeadingZeros;
import dev.gatewright.designs.Design;
import dev.gatewright.designs.internal.Arguments;
import dev.gatewright.designs.internal.Generator;
import dev.gatewright.designs.internal.Parameter;
import dev.gatewright.netlist.CircuitBuilder;
import java.math.BigInteger;
import java.util.List;

/** A leading-zero counter, alone or with the shifter that it drives. */
final class LeadingZerosGenerator implements Generator {

  @Override
  public String name() {
    return "lzc";
  }

  @Override
  public String summary() {
    return "Counts the leading zeros of a into n.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        IntegerDesigns.width(32),
        Parameter.flag("normalize", "Whether an output y gives a shifted left by n", false));
  }

  @Override
  public Design build(Arguments arguments) {
    CircuitBuilder c = new CircuitBuilder(name());
    int width = arguments.integer("width");
    LeadingZeros.Normalized normalized = LeadingZeros.normalize(c, c.input("a", width));
    c.output("n", normalized.count());
    if (arguments.flag("normalize")) {
      c.output("y", normalized.value());
    }
    return IntegerDesigns.computing(
        c,
        arguments.flag("normalize")
            ? List.of("n = clz(a)", "y = a << clz(a)")
            : List.of("n = clz(a)"),
        in -> {
          int zeros = width - in.get(0).bitLength();
          return List.of(BigInteger.valueOf(zeros), in.get(0).shiftLeft(zeros));
        });
  }
}
