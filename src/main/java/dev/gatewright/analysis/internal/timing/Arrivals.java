package dev.gatewright.analysis.internal.timing;

import dev.gatewright.netlist.CellOrder;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.tech.Arcs;
import dev.gatewright.tech.Edge;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The latest or the earliest change of every net after one clock edge, from one pass over the
 * cells. A net that no path reaches has an infinite time, and an arc that does not exist has a NaN
 * delay, so neither ever wins a comparison.
 */
public final class Arrivals {
  private final Netlist netlist;
  private final Arcs arcs;
  private final Edge launch;
  private final BitSet starts;
  private final Edge[] edges;
  private final boolean earliest;
  private final double[] times;

  Arrivals(Netlist netlist, Arcs arcs, Edge launch, BitSet starts, boolean earliest) {
    this.netlist = netlist;
    this.arcs = arcs;
    this.launch = launch;
    this.starts = starts;
    this.earliest = earliest;
    edges = arcs.separatesEdges() ? Edge.values() : new Edge[] {Edge.RISE};
    times = new double[netlist.netCount() * edges.length];
    Arrays.fill(times, earliest ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
    for (int net = starts.nextSetBit(0); net >= 0; net = starts.nextSetBit(net + 1)) {
      for (Edge edge : edges) {
        offer(slot(net, edge), startTime(net, edge));
      }
    }
    CellOrder order = netlist.order();
    for (int position = 0; position < order.size(); position++) {
      forward(order.cell(position));
    }
  }

  /** The clock edge that the times count from. */
  public Edge launch() {
    return launch;
  }

  /** The signal edges that are timed apart: both, or one that stands for both. */
  public List<Edge> edges() {
    return List.of(edges);
  }

  public double time(int net, Edge edge) {
    return times[slot(net, edge)];
  }

  public double latest(int net) {
    return Math.max(time(net, edges[0]), time(net, edges[edges.length - 1]));
  }

  /** The latest checked edge at an end point, with or without its setup time. */
  public double atEnd(End end, boolean withSetup) {
    double latest = Double.NEGATIVE_INFINITY;
    for (Edge edge : edges) {
      double setup = end.margin(arcs, edge);
      if (!Double.isNaN(setup)) {
        latest = Math.max(latest, time(end.net(), edge) + (withSetup ? setup : 0));
      }
    }
    return latest;
  }

  /** The setup slack of every net, which is infinite unless a path passes it. */
  public double[] slacks(List<End> ends, double period) {
    double[] due = new double[times.length];
    Arrays.fill(due, Double.POSITIVE_INFINITY);
    for (End end : ends) {
      for (Edge edge : edges) {
        lower(
            due, slot(end.net(), edge), end.setupCycles(launch) * period - end.margin(arcs, edge));
      }
    }
    CellOrder order = netlist.order();
    for (int position = order.size() - 1; position >= 0; position--) {
      backward(order.cell(position), due);
    }
    double[] slacks = new double[netlist.netCount()];
    Arrays.fill(slacks, Double.POSITIVE_INFINITY);
    for (int slot = 0; slot < times.length; slot++) {
      lower(slacks, slot / edges.length, due[slot] - times[slot]);
    }
    return slacks;
  }

  Arcs arcs() {
    return arcs;
  }

  /** When a path that starts on a net does so; NaN if none starts there. */
  double startTime(int net, Edge edge) {
    int driver = netlist.driver(net);
    if (!starts.get(net)) {
      return Double.NaN;
    } else if (driver == Netlist.NO_CELL || netlist.type(driver).isCombinational()) {
      return 0;
    }
    return arcs.launch(driver, netlist.driverOutput(net), edge);
  }

  private void forward(int cell) {
    for (int output = 0; output < netlist.outputCount(cell); output++) {
      int net = netlist.outputNet(cell, output);
      for (int input = 0; input < netlist.inputCount(cell); input++) {
        for (Edge from : edges) {
          double before = time(netlist.inputNet(cell, input), from);
          for (Edge to : edges) {
            offer(slot(net, to), before + arcs.delay(cell, input, output, from, to));
          }
        }
      }
    }
  }

  private void backward(int cell, double[] due) {
    for (int output = 0; output < netlist.outputCount(cell); output++) {
      for (Edge to : edges) {
        double after = due[slot(netlist.outputNet(cell, output), to)];
        for (int input = 0; input < netlist.inputCount(cell); input++) {
          int net = netlist.inputNet(cell, input);
          for (Edge from : edges) {
            lower(due, slot(net, from), after - arcs.delay(cell, input, output, from, to));
          }
        }
      }
    }
  }

  private void offer(int slot, double time) {
    if (earliest ? time < times[slot] : time > times[slot]) {
      times[slot] = time;
    }
  }

  private static void lower(double[] values, int at, double value) {
    if (value < values[at]) {
      values[at] = value;
    }
  }

  private int slot(int net, Edge edge) {
    return net * edges.length + (edge == edges[0] ? 0 : 1);
  }
}
