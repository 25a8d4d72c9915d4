package dev.gatewright.designs.internal.seed;

import dev.gatewright.blocks.AdderArchitecture;
import dev.gatewright.blocks.Adders;
import dev.gatewright.blocks.Rom;
import dev.gatewright.model.Step;
import dev.gatewright.model.internal.seed.Bipartite;
import dev.gatewright.model.internal.seed.Seed;
import dev.gatewright.model.internal.seed.Table;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;
import dev.gatewright.number.FixedFormat;
import java.util.ArrayList;
import java.util.List;

/** The three ways to build a seed. Each takes the input's fraction bits and returns the seed. */
public final class SeedGates {
  private final CircuitBuilder c;
  private final Seed seed;
  private final Offsets offsets;
  private final AdderArchitecture adder;
  private final List<Step> steps = new ArrayList<>();

  public SeedGates(CircuitBuilder c, Seed seed, Offsets offsets, AdderArchitecture adder) {
    this.c = c;
    this.seed = seed;
    this.offsets = offsets;
    this.adder = adder;
  }

  /** The paper's design: a linear term, and a table of its errors. */
  public Bus linear(Bus x) {
    Bus inverted = c.block("invert", () -> inverted(x));
    String term = "the linear term " + seed.function().linearFormula();
    Bus linear;
    if (offsets == Offsets.POSITIVE) {
      linear = c.block("increment", () -> Adders.increment(c, inverted, Wire.ONE, adder));
    } else {
      linear = inverted;
      term += ", less the carry-in";
    }
    Bus shown = c.probe("linear", linear.resize(inverted.width()), seed.outputFormat());
    steps.add(Step.of("linear", term).approximating(seed.function().exact(), "x"));
    Bus offset = offset("table", x, seed.corrections(), seed.fractionBits());
    return corrected(shown, offset, Wire.ONE);
  }

  /** The whole result from one table. */
  Bus rom(Bus x) {
    return lookup("table", x, seed.results());
  }

  Bus bipartite(Bus x, Bipartite tables) {
    Bipartite.Split split = tables.split();
    int fractionBits = seed.fractionBits() + tables.extraBits();
    Bus start =
        lookup("start_table", x.shiftRight(split.low()), tables.starts()).resize(fractionBits + 1);
    c.probe("start", start, FixedFormat.unsigned(start.width(), fractionBits));
    steps.add(Step.of("start", "table word for the top " + (x.width() - split.low()) + " bits"));
    Bus address = x.resize(split.low()).append(x.shiftRight(split.low() + split.middle()));
    Bus offset = offset("offset_table", address, tables.drops(), fractionBits);
    return corrected(start, offset, Wire.ZERO).shiftRight(tables.extraBits());
  }

  /** The inner values of what was built. */
  List<Step> steps() {
    return steps;
  }

  /**
   * The linear term, one last place short: 0.1 or 0.11, the input inverted, then ones through which
   * a carry-in reaches the input's last bit.
   */
  private Bus inverted(Bus x) {
    return Bus.constant(-1, seed.linearPlace())
        .append(c.not(x))
        .append(Bus.constant(-1, seed.function().slopeShift()))
        .append(Wire.ZERO);
  }

  private Bus offset(String block, Bus address, Table corrections, int fractionBits) {
    boolean added = offsets == Offsets.NEGATIVE;
    Bus word = lookup(block, address, offsets.stored(corrections));
    steps.add(
        Step.of("offset", "the table's correction, to be " + (added ? "added" : "subtracted")));
    return c.probe("offset", word, new FixedFormat(word.width(), fractionBits, added, false));
  }

  /** Only an addition has a carry-in to spare. */
  private Bus corrected(Bus value, Bus offset, Wire carryIn) {
    int width = value.width();
    Bus sum =
        offsets == Offsets.POSITIVE
            ? c.block("subtract", () -> Adders.subtract(c, value, offset, adder))
            : c.block("add", () -> Adders.add(c, value, offset.signExtend(width), carryIn, adder));
    return sum.resize(width);
  }

  private Bus lookup(String block, Bus address, Table table) {
    return c.block(block, () -> Rom.lookup(c, address, table.words(), table.width()));
  }
}
