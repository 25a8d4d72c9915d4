package dev.gatewright.designs.internal.integer;

import dev.gatewright.blocks.AdderArchitecture;
import dev.gatewright.blocks.Dividers;
import dev.gatewright.designs.Design;
import dev.gatewright.designs.internal.Architectures;
import dev.gatewright.designs.internal.Arguments;
import dev.gatewright.designs.internal.Generator;
import dev.gatewright.designs.internal.Parameter;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import java.math.BigInteger;
import java.util.List;

/** An array divider. */
final class DivideGenerator implements Generator {
  private enum Recurrence {
    RESTORING,
    NON_RESTORING
  }

  @Override
  public String name() {
    return "idiv";
  }

  @Override
  public String summary() {
    return "Divides unsigned a by b into q and remainder r; b = 0 gives all ones and the low bits of a.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        IntegerDesigns.width(16),
        IntegerDesigns.WIDTH_B,
        Parameter.choice(
            "arch", "What a row does with a negative difference", Recurrence.RESTORING),
        Architectures.ADDER);
  }

  @Override
  public Design build(Arguments arguments) {
    CircuitBuilder c = new CircuitBuilder(name());
    Bus a = c.input("a", arguments.integer("width"));
    Bus b = c.input("b", IntegerDesigns.widthB(arguments));
    AdderArchitecture adder = Architectures.adder(arguments);
    Dividers.Result result =
        switch (arguments.choice("arch", Recurrence.class)) {
          case RESTORING -> Dividers.restoring(c, a, b, adder);
          case NON_RESTORING -> Dividers.nonRestoring(c, a, b, adder);
        };
    c.output("q", result.quotient());
    c.output("r", result.remainder());
    return IntegerDesigns.computing(
        c,
        List.of("q = b == 0 ? -1 : a / b", "r = b == 0 ? a : a % b"),
        in ->
            in.get(1).signum() == 0
                ? List.of(BigInteger.ONE.negate(), in.get(0))
                : List.of(in.get(0).divideAndRemainder(in.get(1))));
  }
}
