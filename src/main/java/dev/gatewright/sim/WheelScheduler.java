package dev.gatewright.sim;

import dev.gatewright.internal.IntList;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.tech.Delays;
import dev.gatewright.tech.Edge;
import java.util.Arrays;

/**
 * The scheduler for any delays, zero included.
 *
 * <p>Events are never removed from the wheel. Each carries a serial number, and counts only if it
 * is no older than its node's {@link #oldestLive}. Inertial delay moves that mark when an event is
 * scheduled, which cancels the one under way. Transport delay moves it when an event arrives, which
 * cancels only those that it overtook.
 */
final class WheelScheduler extends Scheduler {
  private static final int UNTOUCHED = Integer.MAX_VALUE;

  private final Delays delays;
  private final boolean inertial;
  private final TimeWheel wheel = new TimeWheel();
  private final IntList touched = new IntList();
  private final IntList due = new IntList();

  /** Each edge has two arcs: for when its source falls, and for when it rises. */
  private final int[] arcRise;

  private final int[] arcFall;

  /** For a touched node, the least delays among the pins that just changed, as in Verilog. */
  private final int[] rise;

  private final int[] fall;
  private final int[] serials;
  private final int[] oldestLive;

  WheelScheduler(NodeValues nodes, Fanout fanout, Delays delays, boolean inertial) {
    super(nodes, fanout);
    this.delays = delays;
    this.inertial = inertial;
    int size = nodes.values.length;
    rise = new int[size];
    fall = new int[size];
    serials = new int[size];
    oldestLive = new int[size];
    Arrays.fill(rise, UNTOUCHED);
    Arrays.fill(fall, UNTOUCHED);
    arcRise = new int[2 * fanout.edges.length];
    arcFall = new int[2 * fanout.edges.length];
    readDelays();
  }

  private void readDelays() {
    int[] next = fanout.first.clone();
    nodes.layout.forEachDependency(
        (source, target, cell, pin, output) -> {
          int edge = next[source]++;
          if (pin != NodeLayout.STORED_BIT && output != NodeLayout.NO_OUTPUT) {
            setDelays(edge, cell, pin, output);
          }
        });
  }

  private void setDelays(int edge, int cell, int pin, int output) {
    setDelays(2 * edge, cell, pin, output, Edge.FALL);
    setDelays(2 * edge + 1, cell, pin, output, Edge.RISE);
  }

  private void setDelays(int arc, int cell, int pin, int output, Edge from) {
    arcRise[arc] = Math.min(UNTOUCHED - 1, delays.delay(cell, pin, output, from, Edge.RISE));
    arcFall[arc] = Math.min(UNTOUCHED - 1, delays.delay(cell, pin, output, from, Edge.FALL));
  }

  @Override
  void launch(int cell, int pin) {
    Netlist netlist = nodes.layout.netlist;
    int stored = nodes.layout.storedBit(cell);
    if (stored < netlist.netCount()) {
      return;
    }
    Edge from = nodes.values[netlist.inputNet(cell, pin)] == 0 ? Edge.FALL : Edge.RISE;
    for (int arc = 2 * fanout.first[stored]; arc < 2 * fanout.first[stored + 1]; arc++) {
      setDelays(arc, cell, pin, nodes.layout.netlist.driverOutput(fanout.target(arc / 2)), from);
    }
  }

  @Override
  void touch(int node) {
    touch(node, 1, 1);
  }

  private void touch(int node, int riseDelay, int fallDelay) {
    if (rise[node] == UNTOUCHED) {
      touched.add(node);
    }
    rise[node] = Math.min(rise[node], riseDelay);
    fall[node] = Math.min(fall[node], fallDelay);
  }

  @Override
  void propagate(int node, int flips) {
    int rose = Math.min(1, nodes.values[node]);
    for (int edge = fanout.first[node]; edge < fanout.first[node + 1]; edge++) {
      int target = fanout.target(edge);
      nodes.words[target] ^= flips << (fanout.edges[edge] & Fanout.PLACE);
      touch(target, arcRise[2 * edge + rose], arcFall[2 * edge + rose]);
    }
  }

  @Override
  void evaluate() {
    for (int i = 0; i < touched.size(); i++) {
      int node = touched.get(i);
      if (nodes.project(node) != 0) {
        schedule(node, nodes.words[node] & NodeValues.PROJECTED);
      }
      rise[node] = UNTOUCHED;
      fall[node] = UNTOUCHED;
    }
    touched.clear();
  }

  private void schedule(int node, int value) {
    int serial = ++serials[node];
    if (inertial) {
      oldestLive[node] = serial;
      if (value == nodes.values[node]) {
        return;
      }
    }
    int delay =
        value >= FourValued.X
            ? Math.min(rise[node], fall[node])
            : value == 1 ? rise[node] : fall[node];
    wheel.add(now, delay, node << 2 | value, serial);
  }

  @Override
  boolean applyNext(boolean mayAdvance) {
    long next = wheel.next(now);
    if (next == TimeWheel.NEVER) {
      now = lastChange; // Cancelled events take no time.
      return false;
    } else if (next > now && !mayAdvance) {
      return false;
    }
    now = next;
    wheel.take(now, due);
    for (int i = 0; !inertial && i < due.size(); i += 2) {
      int node = due.get(i) >>> 2;
      oldestLive[node] += Math.max(0, due.get(i + 1) - oldestLive[node]);
    }
    for (int i = 0; i < due.size(); i += 2) {
      int node = due.get(i) >>> 2;
      if (due.get(i + 1) == oldestLive[node]) {
        change(node, due.get(i) & NodeValues.PROJECTED);
      }
    }
    due.clear();
    return true;
  }
}
