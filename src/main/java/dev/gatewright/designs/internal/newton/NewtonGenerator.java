package dev.gatewright.designs.internal.newton;

import dev.gatewright.InputException;
import dev.gatewright.designs.Design;
import dev.gatewright.designs.internal.Architectures;
import dev.gatewright.designs.internal.Arguments;
import dev.gatewright.designs.internal.Generator;
import dev.gatewright.designs.internal.Parameter;
import dev.gatewright.designs.internal.floats.FloatParameters;
import dev.gatewright.designs.internal.seed.SeedGenerator;
import dev.gatewright.internal.Choices;
import dev.gatewright.model.Step;
import dev.gatewright.model.internal.floats.Specials;
import dev.gatewright.model.internal.newton.NewtonModel;
import dev.gatewright.model.internal.newton.Operation;
import dev.gatewright.model.internal.newton.Plan;
import dev.gatewright.model.internal.seed.Seed;
import dev.gatewright.model.internal.seed.SeedFunction;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.number.FloatFormat;
import java.util.List;

/** The catalogue entries {@code recip}, {@code div} and {@code sqrt}. */
public record NewtonGenerator(Operation operation) implements Generator {
  private static final int USUAL_SEED_BITS = 8;

  @Override
  public String name() {
    return Choices.label(operation);
  }

  @Override
  public String summary() {
    String formula =
        switch (operation) {
          case RECIP -> "1/x";
          case DIV -> "a/b";
          case SQRT -> "sqrt(x)";
        };
    return "Faithful floating-point y = " + formula + ", from a seed and Newton-Raphson steps.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        FloatParameters.FORMAT,
        FloatParameters.SPECIALS,
        SeedGenerator.INPUT_BITS.derived(USUAL_SEED_BITS + ", or 7 in bfloat16"),
        SeedGenerator.GUARD_BITS,
        Architectures.MUL,
        Architectures.ADDER);
  }

  @Override
  public Design build(Arguments arguments) {
    FloatFormat format = arguments.choice("format", FloatFormat.class);
    Specials specials = arguments.choice("specials", Specials.class);
    Plan plan = Plan.of(operation, format, seed(arguments, format));
    CircuitBuilder c = new CircuitBuilder(name());
    Arithmetic arithmetic =
        new Arithmetic(c, Architectures.mul(arguments), Architectures.adder(arguments));
    List<Step> steps = new UnitGates(arithmetic, plan, specials).build();
    return Design.of(c.build())
        .withModel(new NewtonModel(plan, specials))
        .withFunction(operation.exact())
        .withSteps(steps);
  }

  private Seed seed(Arguments arguments, FloatFormat format) {
    int most = format.fractionBits();
    int n = arguments.integer("n", Math.min(USUAL_SEED_BITS, most));
    if (n > most) {
      String valid = Seed.LEAST_INPUT_BITS + ".." + most;
      throw new InputException(
          "n cannot be " + n + ": " + Choices.label(format) + " has too few bits; valid: " + valid);
    }
    SeedFunction function = operation.inverse();
    return new Seed(function, n, arguments.integer("g", function.leastGuardBits()));
  }
}
