package dev.gatewright.netlist;

import dev.gatewright.InputException;
import dev.gatewright.internal.Choices;
import dev.gatewright.internal.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/** The combinational cells of a netlist in topological order, with their levels. */
public final class CellOrder {
  private final Netlist netlist;
  private final int[] cells;
  private final int[] levels;
  private final int[] loop;

  CellOrder(Netlist netlist) {
    this.netlist = netlist;
    levels = new int[netlist.netCount()];
    int[] waiting = new int[netlist.cellCount()];
    IntList ready = new IntList();
    for (int cell = 0; cell < waiting.length; cell++) {
      if (netlist.type(cell).isCombinational()) {
        for (int input = 0; input < netlist.inputCount(cell); input++) {
          int driver = netlist.driver(netlist.inputNet(cell, input));
          if (driver != Netlist.NO_CELL && netlist.type(driver).isCombinational()) {
            waiting[cell]++;
          }
        }
        if (waiting[cell] == 0) {
          ready.add(cell);
        }
      }
    }
    for (int next = 0; next < ready.size(); next++) {
      release(ready.get(next), waiting, ready);
    }
    cells = ready.toArray();
    loop = findLoop(waiting);
  }

  /** The number of ordered cells. Cells on a loop of gates, or fed by one, are left out. */
  public int size() {
    return cells.length;
  }

  /** The cell at a position in the order. */
  public int cell(int position) {
    return cells[position];
  }

  /** The most gates on a path to a net from a port, a register or a constant. */
  public int level(int net) {
    return levels[net];
  }

  /** Whether some gates form a loop with no register on it. */
  public boolean hasLoop() {
    return loop.length > 0;
  }

  /** The nets of one loop of gates, each feeding the next; empty if there is none. */
  public Bus loop() {
    return Bus.ofNets(loop);
  }

  /**
   * Returns this order if it is complete.
   *
   * @param task what needs the order, as the subject of "needs a netlist without loops"
   * @throws InputException naming the nets of a loop
   */
  public CellOrder requireNoLoop(String task) {
    if (hasLoop()) {
      List<String> names = new ArrayList<>();
      for (int net : loop) {
        names.add(netlist.netName(net));
      }
      throw new InputException(
          task
              + " needs a netlist without loops of gates; one runs through "
              + Choices.list(names));
    }
    return this;
  }

  private void release(int cell, int[] waiting, IntList ready) {
    int latest = 0;
    for (int input = 0; input < netlist.inputCount(cell); input++) {
      latest = Math.max(latest, levels[netlist.inputNet(cell, input)]);
    }
    for (int output = 0; output < netlist.outputCount(cell); output++) {
      int net = netlist.outputNet(cell, output);
      levels[net] = latest + (netlist.type(cell).kind() == CellType.Kind.GATE ? 1 : 0);
      for (int i = 0; i < netlist.readerCount(net); i++) {
        int reader = netlist.reader(net, i);
        if (waiting[reader] > 0 && --waiting[reader] == 0) {
          ready.add(reader);
        }
      }
    }
  }

  /** Each cell left waiting waits for another, so walking backwards must come round. */
  private int[] findLoop(int[] waiting) {
    int cell = 0;
    while (cell < waiting.length && waiting[cell] == 0) {
      cell++;
    }
    if (cell == waiting.length) {
      return new int[0];
    }
    BitSet seen = new BitSet();
    for (; !seen.get(cell); cell = netlist.driver(awaitedNet(cell, waiting))) {
      seen.set(cell);
    }
    List<Integer> nets = new ArrayList<>();
    int start = cell;
    do {
      nets.add(awaitedNet(cell, waiting));
      cell = netlist.driver(nets.get(nets.size() - 1));
    } while (cell != start);
    Collections.reverse(nets);
    return nets.stream().mapToInt(Integer::intValue).toArray();
  }

  private int awaitedNet(int cell, int[] waiting) {
    for (int input = 0; ; input++) {
      int net = netlist.inputNet(cell, input);
      if (netlist.driver(net) != Netlist.NO_CELL && waiting[netlist.driver(net)] > 0) {
        return net;
      }
    }
  }
}
