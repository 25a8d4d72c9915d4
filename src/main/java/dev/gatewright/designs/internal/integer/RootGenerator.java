package dev.gatewright.designs.internal.integer;

import dev.gatewright.blocks.Dividers;
import dev.gatewright.designs.Design;
import dev.gatewright.designs.internal.Architectures;
import dev.gatewright.designs.internal.Arguments;
import dev.gatewright.designs.internal.Generator;
import dev.gatewright.designs.internal.Parameter;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import java.util.List;

/** An array square root. */
final class RootGenerator implements Generator {

  @Override
  public String name() {
    return "isqrt";
  }

  @Override
  public String summary() {
    return "Takes the square root q of unsigned a, rounded down, with remainder r.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(IntegerDesigns.width(32), Architectures.ADDER);
  }

  @Override
  public Design build(Arguments arguments) {
    CircuitBuilder c = new CircuitBuilder(name());
    Bus a = c.input("a", arguments.integer("width"));
    Dividers.Result result = Dividers.squareRoot(c, a, Architectures.adder(arguments));
    c.output("q", result.quotient());
    c.output("r", result.remainder());
    return IntegerDesigns.computing(
        c,
        List.of("q = isqrt(a)", "r = a - isqrt(a) ** 2"),
        in -> List.of(in.get(0).sqrtAndRemainder()));
  }
}
