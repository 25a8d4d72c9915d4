package dev.gatewright.designs.internal.seed;

import dev.gatewright.designs.Design;
import dev.gatewright.designs.internal.Architectures;
import dev.gatewright.designs.internal.Arguments;
import dev.gatewright.designs.internal.Generator;
import dev.gatewright.designs.internal.Parameter;
import dev.gatewright.model.Step;
import dev.gatewright.model.internal.seed.Bipartite;
import dev.gatewright.model.internal.seed.Seed;
import dev.gatewright.model.internal.seed.SeedFunction;
import dev.gatewright.model.internal.seed.SeedModel;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;

/** The catalogue entry {@code seed}. */
public final class SeedGenerator implements Generator {
  /** The seed's input bits, for every design that has a seed. */
  public static final Parameter INPUT_BITS =
      Parameter.integer(
          "n",
          "Fraction bits that the seed reads.",
          Seed.LEAST_INPUT_BITS,
          Seed.MOST_INPUT_BITS,
          8);

  /** The seed's guard bits, for every design that has a seed. */
  public static final Parameter GUARD_BITS =
      Parameter.integer(
              "g",
              "Guard bits: the seed has n + g fraction bits. 1/sqrt(x) needs at least 2.",
              1,
              Seed.MOST_GUARD_BITS,
              1)
          .derived("the fewest");

  private enum Architecture {
    LINEAR,
    ROM,
    BIPARTITE
  }

  @Override
  public String name() {
    return "seed";
  }

  @Override
  public String summary() {
    return "A short approximation r of 1/x or 1/sqrt(x), from the fraction bits x of a number in"
        + " [1, 2).";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(
        Parameter.choice("f", "The function: 1/x or 1/sqrt(x).", SeedFunction.RECIP),
        INPUT_BITS,
        GUARD_BITS,
        Parameter.choice(
            "arch",
            "A linear term and a table of corrections, or one whole table (both round to nearest),"
                + " or two small tables (faithful).",
            Architecture.LINEAR),
        Parameter.choice(
            "offsets",
            "Whether corrections are subtracted, or stored negated and added. A whole table has"
                + " none.",
            Offsets.POSITIVE),
        Parameter.choice("registers", "The ports that have registers.", Registers.NONE),
        Architectures.ADDER);
  }

  @Override
  public Design build(Arguments arguments) {
    SeedFunction f = arguments.choice("f", SeedFunction.class);
    Seed seed = new Seed(f, arguments.integer("n"), arguments.integer("g", f.leastGuardBits()));
    Registers registers = arguments.choice("registers", Registers.class);
    Offsets offsets = arguments.choice("offsets", Offsets.class);
    Architecture architecture = arguments.choice("arch", Architecture.class);

    CircuitBuilder c = new CircuitBuilder(name());
    SeedGates gates = new SeedGates(c, seed, offsets, Architectures.adder(arguments));
    Bus input = c.input("x", seed.inputFormat());
    Bus x = registers.atInput() ? c.block("input_register", () -> c.register(input)) : input;
    IntToLongFunction model = seed::nearest;
    Bus r;
    if (architecture == Architecture.BIPARTITE) {
      Bipartite tables = Bipartite.smallest(seed);
      model = tables::at;
      r = gates.bipartite(x, tables);
    } else {
      r = architecture == Architecture.ROM ? gates.rom(x) : gates.linear(x);
    }
    Bus output = registers.atOutput() ? c.block("output_register", () -> c.register(r)) : r;
    c.output("r", output, seed.outputFormat());

    List<Step> steps = new ArrayList<>(gates.steps());
    steps.add(Step.of("r", "the seed for " + f.formula()).approximating(f.exact(), "x"));
    return Design.of(c.build())
        .withLatency(registers.latency())
        .withModel(new SeedModel(seed, model))
        .withFunction(f.exact())
        .withSteps(steps);
  }
}
