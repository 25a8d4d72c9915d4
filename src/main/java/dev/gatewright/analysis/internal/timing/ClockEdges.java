package dev.gatewright.analysis.internal.timing;

import dev.gatewright.netlist.CellOrder;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Clocks;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.netlist.Storage;
import dev.gatewright.tech.Edge;
import dev.gatewright.tech.internal.Sense;
import java.util.Arrays;
import java.util.BitSet;

/** Which edge of the clock each register acts on, with inversions in the clock tree counted. */
final class ClockEdges {
  private final BitSet falling = new BitSet();

  ClockEdges(Netlist netlist) {
    if (netlist.count(CellType.Kind.REGISTER) == 0) {
      return;
    }
    Sense[] fromClock = sensesFromClock(netlist);
    for (int cell = 0; cell < netlist.cellCount(); cell++) {
      Storage storage = netlist.type(cell).storage().orElse(null);
      Sense traced = Sense.NONE;
      Sense atPins = Sense.NONE;
      for (int input = 0; storage != null && input < netlist.inputCount(cell); input++) {
        Sense own = Sense.of(storage.clock(), input);
        traced = traced.or(fromClock[netlist.inputNet(cell, input)].then(own));
        atPins = atPins.or(own);
      }
      if ((traced == Sense.NONE ? atPins : traced) == Sense.NEGATIVE) {
        falling.set(cell);
      }
    }
  }

  /** The edge on which a flip-flop loads or a latch opens. */
  Edge of(int cell) {
    return falling.get(cell) ? Edge.FALL : Edge.RISE;
  }

  boolean usesFalling() {
    return !falling.isEmpty();
  }

  private static Sense[] sensesFromClock(Netlist netlist) {
    Sense[] senses = new Sense[netlist.netCount()];
    Arrays.fill(senses, Sense.NONE);
    senses[Netlist.GLOBAL_CLOCK] = Sense.POSITIVE;
    for (Port clock : Clocks.of(netlist).ports()) {
      senses[clock.net(0)] = Sense.POSITIVE;
    }
    CellOrder order = netlist.order();
    for (int position = 0; position < order.size(); position++) {
      int cell = order.cell(position);
      for (int input = 0; input < netlist.inputCount(cell); input++) {
        Sense before = senses[netlist.inputNet(cell, input)];
        for (int output = 0; before != Sense.NONE && output < netlist.outputCount(cell); output++) {
          int net = netlist.outputNet(cell, output);
          Sense step = Sense.of(netlist.type(cell).function(output), input);
          senses[net] = senses[net].or(before.then(step));
        }
      }
    }
    return senses;
  }
}
