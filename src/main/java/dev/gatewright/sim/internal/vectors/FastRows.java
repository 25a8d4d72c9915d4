package dev.gatewright.sim.internal.vectors;

import dev.gatewright.InputException;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.sim.BatchSimulator;
import dev.gatewright.sim.BitPlanes;
import dev.gatewright.sim.internal.fast.CycleSimulator;
import dev.gatewright.sim.internal.fast.Machine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs rows in the two-valued engines: many at once, or in turn where they are cycles. */
public final class FastRows implements RowEngine {
  /** Few enough that a change of engine comes soon, and that the rows stay in the cache. */
  private static final int CYCLES_IN_BATCH = 64;

  /** Fewer rows than this do not repay compiling the bit-parallel engine. */
  private static final int FEWEST_FOR_PLANES = 256;

  private final Netlist netlist;
  private final RowShape shape;
  private final boolean clocked;
  private final boolean[] inputs;
  private final boolean[] outputs;
  private @Nullable BatchSimulator planes;
  private @Nullable Machine machine;
  private @Nullable CycleSimulator cycles;

  public FastRows(Netlist netlist, RowShape shape) {
    if (!shape.givenClocks().isEmpty()) {
      throw new InputException(
          "the fast engine pulses the clocks itself; leave out "
              + shape.givenClocks().get(0).name()
              + ", or use --engine event");
    }
    this.netlist = netlist;
    this.shape = shape;
    clocked = netlist.count(CellType.Kind.REGISTER) > 0;
    inputs = new boolean[shape.inputs().bits()];
    outputs = new boolean[shape.outputs().bits()];
  }

  @Override
  public int batchSize() {
    return clocked ? CYCLES_IN_BATCH : BitPlanes.VECTORS;
  }

  @Override
  public void run(List<Row> rows) {
    for (Row row : rows) {
      if (!Row.isKnown(row.inputs)) {
        throw row.fault("the fast engine has no x or z for an input; use --engine event");
      }
    }
    if (clocked || (planes == null && rows.size() < FEWEST_FOR_PLANES)) {
      rows.forEach(this::cycle);
      return;
    }
    planes = planes == null ? BatchSimulator.of(netlist) : planes;
    for (int vector = 0; vector < rows.size(); vector++) {
      shape.inputs().write(rows.get(vector).inputs, planes.inputs(), vector);
    }
    planes.settle();
    for (int vector = 0; vector < rows.size(); vector++) {
      shape.outputs().read(planes.outputs(), vector, rows.get(vector).outputs);
    }
  }

  Machine machine() {
    machine = machine == null ? new Machine(netlist, netlist.outputs()) : machine;
    return machine;
  }

  CycleSimulator cycles() {
    cycles = cycles == null ? new CycleSimulator(machine()) : cycles;
    return cycles;
  }

  private void cycle(Row row) {
    for (int bit = 0; bit < inputs.length; bit++) {
      inputs[bit] = row.inputs[bit] != 0;
    }
    cycles().cycle(inputs, outputs);
    for (int bit = 0; bit < outputs.length; bit++) {
      row.outputs[bit] = (byte) (outputs[bit] ? 1 : 0);
    }
  }
}
