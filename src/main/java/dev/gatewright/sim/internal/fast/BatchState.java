package dev.gatewright.sim.internal.fast;

import static dev.gatewright.sim.BitPlanes.WORDS;
import static dev.gatewright.sim.internal.Transposer.PADDED_WORDS;

import dev.gatewright.sim.BitPlanes;
import java.util.Arrays;

/** The planes of one running program, and the rules of a clock cycle on them. */
public final class BatchState {
  private final Program program;
  private final Machine machine;
  private final long[][] planes;

  /** A state at the start of time that works on the given batches. */
  public BatchState(Program program, BitPlanes inputs, BitPlanes outputs) {
    this.program = program;
    machine = program.machine();
    planes = new long[program.planeCount()][];
    attach(inputs, machine.inputNode(0));
    attach(outputs, program.rootPlane(0));
    int unusedFrom = machine.stateNode(machine.stateBits());
    for (int plane = 0; plane < planes.length; plane++) {
      if (planes[plane] == null && (plane < unusedFrom || plane >= program.rootPlane(0))) {
        planes[plane] = new long[PADDED_WORDS];
      }
    }
    reset();
  }

  /** Puts every register back to its start value. */
  public void reset() {
    for (int bit = 0; bit < machine.stateBits(); bit++) {
      Arrays.fill(planes[machine.stateNode(bit)], machine.startsHigh(bit) ? -1 : 0);
    }
  }

  /** Evaluates until no register changes. */
  public void settle() {
    program.run(planes);
    for (int round = 0; !machine.isSynchronous() && stateChanges(); round++) {
      machine.requireProgress(round);
      advance();
      program.run(planes);
    }
  }

  /** Raises and lowers the clocks of a settled circuit. */
  public void clock() {
    if (machine.isSynchronous()) {
      advance();
    } else {
      Arrays.fill(planes[machine.clockNode()], -1);
      settle();
      Arrays.fill(planes[machine.clockNode()], 0);
      settle();
    }
  }

  private void attach(BitPlanes batch, int firstPlane) {
    int plane = firstPlane;
    for (int column = 0; column < batch.operands().size(); column++) {
      for (int bit = 0; bit < batch.operands().get(column).width(); bit++) {
        planes[plane++] = batch.plane(column, bit);
      }
    }
  }

  private boolean stateChanges() {
    for (int bit = 0; bit < machine.stateBits(); bit++) {
      if (!Arrays.equals(planes[machine.stateNode(bit)], 0, WORDS, planes[next(bit)], 0, WORDS)) {
        return true;
      }
    }
    return false;
  }

  private void advance() {
    for (int bit = 0; bit < machine.stateBits(); bit++) {
      long[] old = planes[machine.stateNode(bit)];
      planes[machine.stateNode(bit)] = planes[next(bit)];
      planes[next(bit)] = old;
    }
  }

  private int next(int stateBit) {
    return program.rootPlane(machine.observedBits() + stateBit);
  }
}
