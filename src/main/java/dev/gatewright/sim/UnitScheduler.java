package dev.gatewright.sim;

import static dev.gatewright.sim.NodeValues.ADDRESS_SHIFT;
import static dev.gatewright.sim.NodeValues.ENDPOINT;
import static dev.gatewright.sim.NodeValues.PROJECTED;

import dev.gatewright.sim.internal.UnitDelay;
import dev.gatewright.tech.Delays;

/**
 * The scheduler for gates that all take one tick. Whatever is scheduled is due in the next step and
 * nothing is ever cancelled, so two lists replace the event queue. A node may be listed twice: its
 * second evaluation finds nothing new, which is cheaper than checking.
 */
final class UnitScheduler extends Scheduler {
  private final int[] touched;
  private int touchedCount;

  /** Each entry is a node, above the two bits that flip in its value. */
  private final int[] changes;

  private int changeCount;
  private boolean endpointChanges;

  UnitScheduler(NodeValues nodes, Fanout fanout) {
    super(nodes, fanout);
    touched = new int[fanout.edges.length + nodes.values.length];
    changes = new int[nodes.values.length + 1];
  }

  /** Whether every computed node follows its inputs by exactly one tick. */
  static boolean suits(NodeLayout layout, Delays delays) {
    boolean[] suits = {layout.size() == layout.netlist.netCount()};
    layout.forEachDependency(
        (source, target, cell, pin, output) ->
            suits[0] =
                suits[0]
                    && (output == NodeLayout.NO_OUTPUT
                        || UnitDelay.holds(delays, cell, pin, output)));
    return suits[0];
  }

  @Override
  void touch(int node) {
    touched[touchedCount++] = node;
  }

  @Override
  void launch(int cell, int pin) {
    // Registers have no delay here.
  }

  @Override
  void propagate(int node, int flips) {
    for (int edge = fanout.first[node]; edge < fanout.first[node + 1]; edge++) {
      nodes.words[fanout.target(edge)] ^= flips << (fanout.edges[edge] & Fanout.PLACE);
      touch(fanout.target(edge));
    }
  }

  @Override
  void evaluate() {
    int[] words = nodes.words;
    byte[] table = nodes.table;
    int count = 0;
    int reached = 0;
    for (int i = 0, end = touchedCount; i < end; i++) {
      int node = touched[i];
      int word = words[node];
      int entry = table[word >>> ADDRESS_SHIFT];
      int flips = ((entry == 0 ? nodes.miss(node) : entry) ^ word) & PROJECTED;
      words[node] = word ^ flips;
      // Whether a gate switches is a coin toss, so no branch decides: bit 2 of flips + 3 tells.
      changes[count] = node << 2 | flips;
      count += (flips + 3) >> 2;
      reached |= word & (flips + 3);
    }
    touchedCount = 0;
    changeCount = count;
    endpointChanges = (reached & ENDPOINT) != 0;
  }

  @Override
  boolean applyNext(boolean mayAdvance) {
    if (changeCount == 0) {
      return false;
    }
    lastChange = ++now;
    lastEndpointChange = endpointChanges ? now : lastEndpointChange;
    events += changeCount;
    applyChanges();
    for (int i = 0; listener != null && i < changeCount; i++) {
      int net = changes[i] >>> 2;
      listener.changed(now, net, FourValued.bit(nodes.values[net]));
    }
    changeCount = 0;
    return true;
  }

  private void applyChanges() {
    int[] words = nodes.words;
    byte[] values = nodes.values;
    int[] first = fanout.first;
    int[] edges = fanout.edges;
    int count = 0;
    for (int i = 0, end = changeCount; i < end; i++) {
      int node = changes[i] >>> 2;
      int flips = changes[i] & PROJECTED;
      values[node] ^= (byte) flips;
      for (int edge = first[node], last = first[node + 1]; edge < last; edge++) {
        int target = edges[edge] >>> Fanout.TARGET_SHIFT;
        words[target] ^= flips << (edges[edge] & Fanout.PLACE);
        touched[count++] = target;
      }
    }
    touchedCount = count;
  }
}
