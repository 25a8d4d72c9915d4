package dev.gatewright.sim.internal;

import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.tech.Delays;
import dev.gatewright.tech.Edge;

/** Recognizes the delays for which the engines have a faster way. */
public final class UnitDelay {
  private UnitDelay() {}

  /** Whether every step through every gate takes one tick. */
  public static boolean holds(Delays delays, Netlist netlist) {
    for (int cell = 0; cell < netlist.cellCount(); cell++) {
      int inputs = netlist.type(cell).kind() == CellType.Kind.GATE ? netlist.inputCount(cell) : 0;
      for (int arc = 0; arc < inputs * netlist.outputCount(cell); arc++) {
        if (!holds(delays, cell, arc % inputs, arc / inputs)) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether an output follows an input by one tick, whichever way either moves. */
  public static boolean holds(Delays delays, int cell, int input, int output) {
    return delays.delay(cell, input, output, Edge.RISE, Edge.RISE) == 1
        && delays.delay(cell, input, output, Edge.RISE, Edge.FALL) == 1
        && delays.delay(cell, input, output, Edge.FALL, Edge.RISE) == 1
        && delays.delay(cell, input, output, Edge.FALL, Edge.FALL) == 1;
  }
}
