package dev.gatewright.analysis;

import dev.gatewright.Returned;
import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.tech.Energies;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Switching activity added up by block, and priced if a library says what it costs. */
public final class Power {
  /**
   * What some nets did in a whole run. Without a library, energies and leakage are 0.
   *
   * @param toggles the changes between 0 and 1
   * @param glitches those of them that were undone before the circuit settled
   * @param internal the joules spent inside cells
   * @param switching the joules spent on the capacitance of pins
   * @param glitchEnergy the part of those two that glitches took
   * @param leakage the watts that the cells draw at rest
   */
  @Returned
  public record Cost(
      long toggles,
      long glitches,
      double internal,
      double switching,
      double glitchEnergy,
      double leakage) {
    private static final Cost NOTHING = new Cost(0, 0, 0, 0, 0, 0);

    /** The toggles that changed a settled value. */
    public long useful() {
      return toggles - glitches;
    }

    /** The joules that all toggles took. */
    public double energy() {
      return internal + switching;
    }

    private Cost plus(Cost other) {
      return new Cost(
          toggles + other.toggles,
          glitches + other.glitches,
          internal + other.internal,
          switching + other.switching,
          glitchEnergy + other.glitchEnergy,
          leakage + other.leakage);
    }
  }

  private final SwitchingActivity activity;
  private final @Nullable Energies energies;
  private final List<Cost> blocks;
  private final Cost inputs;

  private Power(SwitchingActivity activity, @Nullable Energies energies) {
    this.activity = activity;
    this.energies = energies;
    Netlist netlist = activity.netlist();
    Cost[] sums = new Cost[netlist.blocks().size()];
    Arrays.fill(sums, Cost.NOTHING);
    Cost undriven = Cost.NOTHING;
    for (int net = Netlist.GLOBAL_CLOCK; net < netlist.netCount(); net++) {
      int cell = netlist.driver(net);
      if (cell == Netlist.NO_CELL) {
        undriven = undriven.plus(net(net));
      } else {
        sums[netlist.blockOf(cell)] = sums[netlist.blockOf(cell)].plus(net(net));
      }
    }
    for (int cell = 0; energies != null && cell < netlist.cellCount(); cell++) {
      Cost leak = new Cost(0, 0, 0, 0, 0, energies.leakage(cell));
      sums[netlist.blockOf(cell)] = sums[netlist.blockOf(cell)].plus(leak);
    }
    for (int block = sums.length - 1; block > Block.TOP; block--) {
      int parent = netlist.blocks().get(block).parent();
      sums[parent] = sums[parent].plus(sums[block]);
    }
    blocks = List.of(sums);
    inputs = undriven;
  }

  /** Adds up a finished run, in toggles alone. */
  public static Power of(SwitchingActivity activity) {
    return new Power(activity, null);
  }

  /** Adds up a finished run, and prices it. */
  public static Power of(SwitchingActivity activity, Energies energies) {
    return new Power(activity, energies);
  }

  /** Whether a library gave energies. */
  public boolean isPriced() {
    return energies != null;
  }

  /** All nets, the inputs included. */
  public Cost total() {
    return blocks.get(Block.TOP).plus(inputs);
  }

  /** The input nets, clocks among them. */
  public Cost inputs() {
    return inputs;
  }

  /** The nets that each block's cells drive, with the blocks inside it, by block number. */
  public List<Cost> blocks() {
    return blocks;
  }

  /** One net. Leakage belongs to cells, so it has none. */
  public Cost net(int net) {
    long toggles = activity.toggles(net);
    long glitches = activity.glitches(net);
    if (energies == null || toggles == 0) {
      return new Cost(toggles, glitches, 0, 0, 0, 0);
    }
    double rise = energies.rise(net);
    double fall = energies.fall(net);
    double load = energies.switching(net);
    return new Cost(
        toggles,
        glitches,
        activity.rises(net) * rise + activity.falls(net) * fall,
        toggles * load,
        glitches * ((rise + fall) / 2 + load),
        0);
  }
}
