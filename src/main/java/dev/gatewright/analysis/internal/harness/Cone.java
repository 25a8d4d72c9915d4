package dev.gatewright.analysis.internal.harness;

import dev.gatewright.internal.IntList;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.netlist.Storage;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** The nets and cells that can reach some ports, through gates and registers alike. */
public final class Cone {
  final BitSet nets = new BitSet();
  final BitSet cells = new BitSet();
  private final Netlist netlist;

  public Cone(Netlist netlist, List<Port> ends) {
    this.netlist = netlist;
    IntList pending = new IntList();
    ends.forEach(port -> port.bus().wires().forEach(wire -> pending.add(wire.net())));
    while (!pending.isEmpty()) {
      int net = pending.removeLast();
      int cell = netlist.driver(net);
      nets.set(net);
      if (cell != Netlist.NO_CELL && !cells.get(cell)) {
        cells.set(cell);
        for (int input = 0; input < netlist.inputCount(cell); input++) {
          pending.add(netlist.inputNet(cell, input));
        }
      }
    }
  }

  /**
   * The most registers on a path, which is how long the cone remembers anything. It is empty if
   * state can last: through feedback, an enable, a latch or a gated clock.
   */
  public OptionalInt registerDepth() {
    if (cells.stream().allMatch(cell -> netlist.type(cell).isCombinational())) {
      return OptionalInt.of(0);
    }
    int[] unvisitedReaders = new int[netlist.cellCount()];
    cells.stream().forEach(cell -> drivers(cell).forEach(driver -> unvisitedReaders[driver]++));
    IntList ready = new IntList();
    cells.stream().filter(cell -> unvisitedReaders[cell] == 0).forEach(ready::add);
    int[] depths = new int[netlist.cellCount()];
    int deepest = 0;
    for (int next = 0; next < ready.size(); next++) {
      int cell = ready.get(next);
      if (canHold(cell)) {
        return OptionalInt.empty();
      }
      int depth = depths[cell] + (netlist.type(cell).isCombinational() ? 0 : 1);
      deepest = Math.max(deepest, depth);
      for (int driver : drivers(cell).toArray()) {
        depths[driver] = Math.max(depths[driver], depth);
        if (--unvisitedReaders[driver] == 0) {
          ready.add(driver);
        }
      }
    }
    return ready.size() == cells.cardinality() ? OptionalInt.of(deepest) : OptionalInt.empty();
  }

  private IntStream drivers(int cell) {
    return IntStream.range(0, netlist.inputCount(cell))
        .map(input -> netlist.driver(netlist.inputNet(cell, input)))
        .filter(driver -> driver != Netlist.NO_CELL);
  }

  private boolean canHold(int cell) {
    Storage storage = netlist.type(cell).storage().orElse(null);
    if (storage == null) {
      return false;
    }
    int clockPins = 0;
    boolean freeRunning = true;
    for (int input = 0; input < netlist.inputCount(cell); input++) {
      if (storage.clock().reads(input)) {
        clockPins++;
        freeRunning &= isFreeRunning(netlist.inputNet(cell, input));
      }
    }
    return !storage.edgeTriggered()
        || storage.next().uses(Logic.Op.STATE)
        || clockPins != 1
        || !freeRunning;
  }

  /** Whether a net is a clock input, perhaps after buffers and inverters. */
  private boolean isFreeRunning(int clock) {
    int net = clock;
    for (int cell = netlist.driver(net); cell != Netlist.NO_CELL; cell = netlist.driver(net)) {
      if (!netlist.type(cell).isCombinational() || netlist.inputCount(cell) != 1) {
        return false;
      }
      net = netlist.inputNet(cell, 0);
    }
    return net >= Netlist.GLOBAL_CLOCK;
  }
}
