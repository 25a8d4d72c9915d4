package dev.gatewright.designs.internal.integer;

import dev.gatewright.blocks.AdderArchitecture;
import dev.gatewright.blocks.BitHeap;
import dev.gatewright.blocks.MultiplierArchitecture;
import dev.gatewright.blocks.Term;
import dev.gatewright.designs.Design;
import dev.gatewright.designs.internal.Architectures;
import dev.gatewright.designs.internal.Arguments;
import dev.gatewright.designs.internal.Generator;
import dev.gatewright.designs.internal.Parameter;
import dev.gatewright.model.ExactFunction;
import dev.gatewright.model.internal.integer.ProductModel;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import java.util.List;

/** A multiplier, whole or truncated. */
final class MulGenerator implements Generator {

  @Override
  public String name() {
    return "mul";
  }

  @Override
  public String summary() {
    return "Multiplies a by b into p, which is as wide as both together.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        IntegerDesigns.width(16),
        IntegerDesigns.WIDTH_B,
        Parameter.choice(
            "arch",
            "How partial products are formed and reduced; mul means the same",
            MultiplierArchitecture.ARRAY),
        Parameter.choice("adder", "Architecture of the final adder", AdderArchitecture.RIPPLE),
        IntegerDesigns.SIGNED,
        IntegerDesigns.TRUNCATE);
  }

  @Override
  public Design build(Arguments arguments) {
    CircuitBuilder c = new CircuitBuilder(name());
    Bus a = c.input("a", IntegerDesigns.format(arguments, arguments.integer("width")));
    Bus b = c.input("b", IntegerDesigns.format(arguments, IntegerDesigns.widthB(arguments)));
    boolean signed = arguments.flag("signed");
    int width = a.width() + b.width();
    int truncate = IntegerDesigns.truncate(arguments, width);
    MultiplierArchitecture arch =
        IntegerDesigns.arch(arguments, Architectures.MUL, MultiplierArchitecture.class);
    Bus kept =
        new BitHeap(c, width - truncate, arch)
            .addProduct(Term.of(a, signed).shifted(-truncate), Term.of(b, signed))
            .sum(Architectures.adder(arguments));
    c.output("p", kept.shiftLeft(truncate), IntegerDesigns.format(arguments, width));
    return IntegerDesigns.design(c, (in, out) -> new ProductModel(in, out, signed, truncate))
        .withFunction(ExactFunction.MUL);
  }
}
