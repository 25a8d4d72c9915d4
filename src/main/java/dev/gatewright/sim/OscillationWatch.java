package dev.gatewright.sim;

import dev.gatewright.InputException;
import dev.gatewright.internal.Choices;
import dev.gatewright.internal.IntList;
import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.Netlist;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Stops a loop that does not settle. Only nets on loops are counted, so logic without loops may
 * glitch for as long as it does.
 */
final class OscillationWatch implements EventSimulator.Listener {
  /** The changes that a net on a loop may make, beyond one for each level of the logic. */
  private static final int SPARE_CHANGES = 1000;

  private final Netlist netlist;
  private final Fanout fanout;
  private final BitSet onLoop = new BitSet();
  private final int[] changes;
  private final int limit;
  private boolean exceeded;

  OscillationWatch(NodeLayout layout, Fanout fanout) {
    this.netlist = layout.netlist;
    this.fanout = fanout;
    onLoop.set(0, layout.size());
    limit = SPARE_CHANGES + dropNodesBeforeLoops(layout.size());
    dropNodesAfterLoops(layout);
    changes = new int[hasLoop() ? netlist.netCount() : 0];
  }

  boolean hasLoop() {
    return !onLoop.isEmpty();
  }

  void restart() {
    Arrays.fill(changes, 0);
    exceeded = false;
  }

  @Override
  public void changed(long time, int net, Bit value) {
    exceeded |= onLoop.get(net) && ++changes[net] > limit;
  }

  /** Throws an {@link InputException} that names the busy nets, if one has passed the limit. */
  void check() {
    if (!exceeded) {
      return;
    }
    List<String> names = new ArrayList<>();
    for (int net = 0; net < changes.length; net++) {
      if (changes[net] > limit / 8) {
        names.add(netlist.netName(net));
      }
    }
    throw new InputException(
        "the circuit oscillates; these nets on a loop never settle: " + Choices.list(names));
  }

  /** Peels off, level by level, what no loop feeds, and returns the number of levels. */
  private int dropNodesBeforeLoops(int size) {
    int[] waiting = new int[size];
    for (int edge = 0; edge < fanout.edges.length; edge++) {
      waiting[fanout.target(edge)]++;
    }
    IntList ready = new IntList();
    for (int node = 0; node < size; node++) {
      if (waiting[node] == 0) {
        ready.add(node);
      }
    }
    int levels = 0;
    for (int next = 0; next < ready.size(); levels++) {
      for (int end = ready.size(); next < end; next++) {
        int node = ready.get(next);
        onLoop.clear(node);
        for (int edge = fanout.first[node]; edge < fanout.first[node + 1]; edge++) {
          if (--waiting[fanout.target(edge)] == 0) {
            ready.add(fanout.target(edge));
          }
        }
      }
    }
    return levels;
  }

  private void dropNodesAfterLoops(NodeLayout layout) {
    IntList suspects = new IntList();
    onLoop.stream().forEach(suspects::add);
    while (!suspects.isEmpty()) {
      int node = suspects.removeLast();
      if (onLoop.get(node) && !feedsLoop(node)) {
        onLoop.clear(node);
        int cell = layout.owner(node);
        for (int pin = 0; pin < netlist.inputCount(cell); pin++) {
          suspects.add(netlist.inputNet(cell, pin));
        }
        if (layout.storedBit(cell) >= 0) {
          suspects.add(layout.storedBit(cell));
        }
      }
    }
  }

  private boolean feedsLoop(int node) {
    for (int edge = fanout.first[node]; edge < fanout.first[node + 1]; edge++) {
      if (onLoop.get(fanout.target(edge))) {
        return true;
      }
    }
    return false;
  }
}
