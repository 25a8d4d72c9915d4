package dev.gatewright.sim;

import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.netlist.internal.Ports;
import dev.gatewright.sim.internal.fast.BatchState;
import dev.gatewright.sim.internal.fast.Machine;
import dev.gatewright.sim.internal.fast.Program;
import java.util.List;

/**
 * The bit-parallel engine: two-valued, with no delays, {@link BitPlanes#VECTORS} vectors at once.
 * With registers, each vector is a separate copy of the circuit. Unknown and floating values count
 * as 0. One thread may use an instance.
 */
public final class BatchSimulator {
  private final Program program;
  private final List<Port> observed;
  private final BitPlanes inputs;
  private final BitPlanes outputs;
  private final BatchState state;
  private boolean settled;

  private BatchSimulator(Program program, List<Port> observed) {
    this.program = program;
    this.observed = List.copyOf(observed);
    inputs = new BitPlanes(Ports.operands(program.machine().dataInputs()));
    outputs = new BitPlanes(Ports.operands(observed));
    state = new BatchState(program, inputs, outputs);
  }

  /**
   * An engine that computes a netlist's outputs.
   *
   * @throws dev.gatewright.InputException if the netlist has a black box or a loop of gates
   */
  public static BatchSimulator of(Netlist netlist) {
    return of(netlist, netlist.outputs());
  }

  /** An engine that computes chosen outputs, probes or other nets. */
  public static BatchSimulator of(Netlist netlist, List<Port> observed) {
    return new BatchSimulator(new Program(new Machine(netlist, observed)), observed);
  }

  /** A fresh engine for another thread, which shares the work of compiling. */
  public BatchSimulator copy() {
    return new BatchSimulator(program, observed);
  }

  /** Where to put the data inputs. Clocks have no column. */
  public BitPlanes inputs() {
    return inputs;
  }

  /** The observed values, from {@link #settle} until the next {@link #clock}. */
  public BitPlanes outputs() {
    return outputs;
  }

  /** Puts every register back to its start value, with 0 for an unknown one. */
  public void reset() {
    state.reset();
    settled = false;
  }

  /** Computes the outputs from the inputs and the registers. */
  public void settle() {
    state.settle();
    settled = true;
  }

  /** Ends a cycle that {@link #settle} began: raises every clock and lowers it again. */
  public void clock() {
    if (!settled) {
      state.settle();
    }
    state.clock();
    settled = false;
  }
}
