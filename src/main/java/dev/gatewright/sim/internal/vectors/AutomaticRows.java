package dev.gatewright.sim.internal.vectors;

import dev.gatewright.InputException;
import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.sim.EventSimulator;
import dev.gatewright.sim.internal.StartValue;
import dev.gatewright.sim.internal.TwoValued;
import dev.gatewright.sim.internal.fast.CycleSimulator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the event engine's answers, but runs each batch in the fast engine if no x or z can arise
 * in it. The registers' contents move from one engine to the other between batches.
 */
public final class AutomaticRows implements RowEngine {
  private final Netlist netlist;
  private final RowShape shape;
  private final int[] registers;
  private final FastRows fast;

  /** The event engine, for as long as it holds the state. */
  private @Nullable EventRows event;

  /** Where the fast engine stood after its last whole batch. */
  private final boolean[] lastState;

  private byte @Nullable [] lastInputs;

  private AutomaticRows(Netlist netlist, RowShape shape) {
    this.netlist = netlist;
    this.shape = shape;
    registers = TwoValued.registersOf(netlist);
    lastState = new boolean[registers.length];
    fast = new FastRows(netlist, shape);
    event = StartValue.countUnknown(netlist) > 0 ? takeOver() : null;
  }

  /** Whether the fast engine can take any rows at all. */
  public static boolean suits(Netlist netlist, RowShape shape) {
    return shape.givenClocks().isEmpty() && TwoValued.holds(netlist);
  }

  /** An engine for a netlist that {@link #suits} it. */
  public static RowEngine of(Netlist netlist, RowShape shape) {
    return new AutomaticRows(netlist, shape);
  }

  @Override
  public int batchSize() {
    return fast.batchSize();
  }

  @Override
  public void run(List<Row> rows) {
    if (registers.length == 0) {
      runIndependent(rows);
    } else if (!(rows.stream().allMatch(AutomaticRows::isKnown) && handBack() && runFast(rows))) {
      event = event == null ? takeOver() : event;
      event.run(rows);
    }
  }

  /** Returns false at an oscillation, which the event engine will meet too, and explain. */
  private boolean runFast(List<Row> rows) {
    CycleSimulator cycles = fast.cycles();
    try {
      fast.run(rows);
    } catch (InputException oscillation) {
      return false;
    }
    lastInputs = rows.get(rows.size() - 1).inputs.clone();
    for (int register = 0; register < registers.length; register++) {
      lastState[register] = cycles.stored(register);
    }
    return true;
  }

  private void runIndependent(List<Row> rows) {
    List<Row> known = rows.stream().filter(AutomaticRows::isKnown).toList();
    fast.run(known);
    if (known.size() < rows.size()) {
      event = event == null ? takeOver() : event;
      event.run(rows.stream().filter(row -> !isKnown(row)).toList());
    }
  }

  /** An event engine in the state that the fast engine has reached. */
  private EventRows takeOver() {
    EventSimulator simulator = EventSimulator.of(netlist);
    if (lastInputs != null) {
      for (int register = 0; register < registers.length; register++) {
        simulator.setStored(registers[register], Bit.of(lastState[register]));
      }
      for (int bit = 0; bit < lastInputs.length; bit++) {
        simulator.set(shape.inputs().net(bit), Bit.of(lastInputs[bit] != 0));
      }
      simulator.settle();
    }
    return new EventRows(netlist, shape, simulator);
  }

  /** Returns whether the fast engine now holds the state. */
  private boolean handBack() {
    if (event == null) {
      return true;
    }
    for (int cell : registers) {
      if (!event.simulator().stored(cell).isKnown()) {
        return false;
      }
    }
    if (!fast.machine().isSynchronous()) {
      return false;
    }
    for (int register = 0; register < registers.length; register++) {
      fast.cycles().setStored(register, event.simulator().stored(registers[register]) == Bit.ONE);
    }
    event = null;
    return true;
  }

  private static boolean isKnown(Row row) {
    return Row.isKnown(row.inputs);
  }
}
