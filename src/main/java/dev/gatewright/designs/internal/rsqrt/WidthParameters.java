package dev.gatewright.designs.internal.rsqrt;

import dev.gatewright.InputException;
import dev.gatewright.designs.internal.Arguments;
import dev.gatewright.designs.internal.Parameter;
import dev.gatewright.internal.Choices;
import dev.gatewright.model.internal.rsqrt.Widths;
import dev.gatewright.model.internal.rsqrt.Widths.Stage;
import java.util.ArrayList;
import java.util.List;

/** The parameters with which a user trades gates for accuracy. */
final class WidthParameters {
  static final Parameter ADDRESS = bits("address", "ROM address bits", 2, 12);

  /** In the order of the data path: the address, two more, then three for each stage. */
  static final List<Parameter> ALL =
      List.of(
          ADDRESS,
          bits("x0", "Fraction bits of the seed in the ROM", 2, 16),
          bits("guard", "Columns that stage 1 keeps below h and x1", 0, Widths.ALL_COLUMNS),
          bits("q", "Fraction bits of the seed's square in the ROM", 2, 24),
          bits("h", "Fraction bits of b, h and the factor in stage 1", 4, 20),
          bits("x1", "Fraction bits of stage 1's result", 4, 32),
          bits("square2", "Fraction bits of x1 squared in stage 2", 8, 48),
          bits("delta2", "Fraction bits of delta in stage 2", 8, 48),
          bits("x2", "Fraction bits of stage 2's result", 8, 48),
          bits("square3", "Fraction bits of x2 squared in stage 3 (binary64)", 16, 60),
          bits("delta3", "Fraction bits of delta in stage 3 (binary64)", 16, 60),
          bits("x3", "Fraction bits of stage 3's result (binary64)", 53, 60));

  private static final int FIRST_OF_STAGES = 3;
  private static final int PER_STAGE = 3;

  private WidthParameters() {}

  /** A cascade's usual widths, with those that the user gave in their place. */
  static Widths read(Arguments arguments, Widths usual) {
    List<Stage> stages = new ArrayList<>();
    int at = FIRST_OF_STAGES;
    for (Stage stage : usual.stages()) {
      stages.add(
          new Stage(
              arguments.integer(ALL.get(at).name(), stage.square()),
              arguments.integer(ALL.get(at + 1).name(), stage.delta()),
              arguments.integer(ALL.get(at + 2).name(), stage.result())));
      at += PER_STAGE;
    }
    allowOnly(arguments, ALL.subList(0, at), "this format has no such stage");
    return new Widths(
        arguments.integer(ADDRESS.name(), usual.address()),
        arguments.integer("x0", usual.x0()),
        arguments.integer("guard", usual.guard()),
        usual.wholeFactor(),
        stages);
  }

  static void allowOnly(Arguments arguments, List<Parameter> allowed, String reason) {
    for (Parameter width : ALL) {
      if (arguments.isGiven(width.name())
          && allowed.stream().noneMatch(one -> one.name().equals(width.name()))) {
        String valid = Choices.list(allowed.stream().map(Parameter::name).toList());
        throw new InputException(
            width.name() + " cannot be set, since " + reason + "; valid widths: " + valid);
      }
    }
  }

  private static Parameter bits(String name, String description, int least, int most) {
    return Parameter.integer(name, description, least, most, least)
        .derived("by variant and format");
  }
}
