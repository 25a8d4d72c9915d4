package dev.gatewright.designs.internal.integer;

import dev.gatewright.blocks.Comparison;
import dev.gatewright.designs.Design;
import dev.gatewright.designs.internal.Arguments;
import dev.gatewright.designs.internal.Generator;
import dev.gatewright.designs.internal.Parameter;
import dev.gatewright.model.internal.integer.IntegerModels;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import java.math.BigInteger;
import java.util.List;

/** A tree comparator. */
final class CompareGenerator implements Generator {

  @Override
  public String name() {
    return "compare";
  }

  @Override
  public String summary() {
    return "Compares a with b into lt, eq and gt.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(IntegerDesigns.width(32), IntegerDesigns.WIDTH_B, IntegerDesigns.SIGNED);
  }

  @Override
  public Design build(Arguments arguments) {
    CircuitBuilder c = new CircuitBuilder(name());
    Bus a = c.input("a", IntegerDesigns.format(arguments, arguments.integer("width")));
    Bus b = c.input("b", IntegerDesigns.format(arguments, IntegerDesigns.widthB(arguments)));
    boolean signed = arguments.flag("signed");
    Comparison comparison = signed ? Comparison.signed(c, a, b) : Comparison.unsigned(c, a, b);
    c.output("lt", comparison.less());
    c.output("eq", comparison.equal());
    c.output("gt", comparison.greater());
    String left = IntegerModels.read("a", signed);
    String right = IntegerModels.read("b", signed);
    return IntegerDesigns.computing(
        c,
        List.of(
            "lt = " + left + " < " + right,
            "eq = " + left + " == " + right,
            "gt = " + left + " > " + right),
        in -> {
          BigInteger x = signed ? IntegerModels.signed(in.get(0), a.width()) : in.get(0);
          BigInteger y = signed ? IntegerModels.signed(in.get(1), b.width()) : in.get(1);
          int order = x.compareTo(y);
          return List.of(
              IntegerModels.bit(order < 0),
              IntegerModels.bit(order == 0),
              IntegerModels.bit(order > 0));
        });
  }
}
