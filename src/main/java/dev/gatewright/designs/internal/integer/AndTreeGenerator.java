package dev.gatewright.designs.internal.integer;

import dev.gatewright.blocks.Trees;
import dev.gatewright.designs.Design;
import dev.gatewright.designs.internal.Arguments;
import dev.gatewright.designs.internal.Generator;
import dev.gatewright.designs.internal.Parameter;
import dev.gatewright.model.internal.integer.IntegerModels;
import dev.gatewright.netlist.CircuitBuilder;
import java.util.List;

/** A wide AND as a tree of small gates. */
final class AndTreeGenerator implements Generator {

  @Override
  public String name() {
    return "and-tree";
  }

  @Override
  public String summary() {
    return "Sets y when every bit of a is 1.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        IntegerDesigns.width(24),
        Parameter.integer("fanin", "The most inputs of one gate", 2, IntegerDesigns.MOST_BITS, 2));
  }

  @Override
  public Design build(Arguments arguments) {
    CircuitBuilder c = new CircuitBuilder("and_tree");
    int width = arguments.integer("width");
    c.output("y", Trees.and(c, c.input("a", width), arguments.integer("fanin")));
    return IntegerDesigns.computing(
        c, List.of("y = &a"), in -> List.of(IntegerModels.bit(in.get(0).bitCount() == width)));
  }
}
