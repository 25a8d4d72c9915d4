package dev.gatewright.tech.internal.liberty;

import dev.gatewright.netlist.CellOrder;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.tech.Arcs;
import dev.gatewright.tech.Edge;
import dev.gatewright.tech.internal.liberty.LibraryCell.Check;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Delays from a library's tables. A net's load is the capacitance of the pins on it, and its slew
 * is the worst that any arc gives it, whichever arc is the latest. Clock edges are ideal: they
 * reach each register with no slew.
 */
public final class TableArcs implements Arcs {
  private static final Edge[] EDGES = Edge.values();

  private final Netlist netlist;
  private final List<Optional<LibraryCell>> cells;
  private final ActiveArcs active;
  private final boolean early;
  private final double[] loads;
  private final double[] slews;

  /** The slowest times, or the fastest if {@code early}. */
  public TableArcs(
      Netlist netlist, Library library, double inputSlew, double outputLoad, boolean early) {
    this.netlist = netlist;
    this.early = early;
    cells = library.cellsOf(netlist);
    active = new ActiveArcs(netlist, cells);
    loads = new double[2 * netlist.netCount()];
    slews = new double[loads.length];
    for (Port port : netlist.inputs()) {
      for (int bit = 0; bit < port.width(); bit++) {
        Arrays.fill(slews, 2 * port.net(bit), 2 * port.net(bit) + 2, inputSlew);
      }
    }
    for (Edge edge : EDGES) {
      addLoads(edge, outputLoad);
    }
    // Slews pass through open latches and round loops, where one pass finds only a first guess.
    boolean circular =
        netlist.order().hasLoop()
            || netlist.types().stream()
                .anyMatch(type -> type.storage().filter(bit -> !bit.edgeTriggered()).isPresent());
    for (int pass = 0; pass < (circular ? 3 : 1); pass++) {
      findSlews();
    }
  }

  @Override
  public double delay(int cell, int input, int output, Edge from, Edge to) {
    if (netlist.type(cell).kind() == CellType.Kind.JUNCTION) {
      return from == to ? 0 : Double.NaN;
    }
    double delay = Double.NaN;
    int inputs = netlist.inputCount(cell);
    for (Arc arc : active.into(cell, output)) {
      if (arc.to() == to && arc.pin() == input && arc.from() == from) {
        delay = worse(delay, time(arc, cell, output));
      } else if (arc.to() == to && arc.pin() >= inputs) {
        // One output drives another, as a full adder's carry may drive its sum.
        for (Arc first : active.into(cell, arc.pin() - inputs)) {
          if (first.pin() == input && first.from() == from && first.to() == arc.from()) {
            delay = worse(delay, time(first, cell, arc.pin() - inputs) + time(arc, cell, output));
          }
        }
      }
    }
    return delay;
  }

  @Override
  public boolean separatesEdges() {
    return true;
  }

  @Override
  public double launch(int cell, int output, Edge edge) {
    double delay = Double.NaN;
    for (Arc arc : active.into(cell, output)) {
      if (arc.to() == edge && arc.kind() == Arc.Kind.CLOCK) {
        delay = worse(delay, time(arc, cell, output));
      } else if (arc.to() == edge && arc.pin() >= netlist.inputCount(cell)) {
        int driving = arc.pin() - netlist.inputCount(cell);
        for (Arc first : active.into(cell, driving)) {
          if (first.kind() == Arc.Kind.CLOCK && first.to() == arc.from()) {
            delay = worse(delay, time(first, cell, driving) + time(arc, cell, output));
          }
        }
      }
    }
    return Double.isNaN(delay) ? 0 : delay;
  }

  @Override
  public double margin(int cell, int input, Edge edge) {
    List<Check> checks = cellOf(cell).map(known -> known.pin(input).checks).orElse(List.of());
    double margin = Double.NaN;
    for (Check check : checks) {
      if (check.hold() == early && check.edge() == edge) {
        double time = check.time().at(0, slew(netlist.inputNet(cell, input), edge));
        margin = Double.isNaN(margin) ? time : Math.max(margin, time);
      }
    }
    return checks.isEmpty() ? 0 : margin;
  }

  @Override
  public double slew(int net, Edge edge) {
    return slews[slot(net, edge)];
  }

  @Override
  public double load(int net, Edge edge) {
    return loads[slot(net, edge)];
  }

  Optional<LibraryCell> cellOf(int cell) {
    return cells.get(netlist.typeIndex(cell));
  }

  /** The net on a pin that is counted over inputs and then outputs. */
  int netOn(int cell, int pin) {
    int inputs = netlist.inputCount(cell);
    return pin < inputs ? netlist.inputNet(cell, pin) : netlist.outputNet(cell, pin - inputs);
  }

  private void addLoads(Edge edge, double outputLoad) {
    for (Port port : netlist.outputs()) {
      for (int bit = 0; bit < port.width(); bit++) {
        loads[slot(port.net(bit), edge)] += outputLoad;
      }
    }
    for (int cell = 0; cell < netlist.cellCount(); cell++) {
      LibraryCell known = cellOf(cell).orElse(null);
      int pins = known == null ? 0 : netlist.inputCount(cell) + netlist.outputCount(cell);
      for (int pin = 0; known != null && pin < pins; pin++) {
        loads[slot(netOn(cell, pin), edge)] += known.pin(pin).capacitance(edge, early);
      }
    }
    for (int cell = 0; cell < netlist.cellCount(); cell++) {
      if (netlist.type(cell).kind() == CellType.Kind.JUNCTION) {
        shareLoad(cell, edge);
      }
    }
  }

  /** The nets around a junction are one wire, so each driver sees all of it. */
  private void shareLoad(int junction, Edge edge) {
    double total = 0;
    for (int pin = 0; pin <= netlist.inputCount(junction); pin++) {
      total += load(netOn(junction, pin), edge);
    }
    for (int pin = 0; pin <= netlist.inputCount(junction); pin++) {
      loads[slot(netOn(junction, pin), edge)] = total;
    }
  }

  private void findSlews() {
    CellOrder order = netlist.order();
    BitSet ordered = new BitSet();
    for (int position = 0; position < order.size(); position++) {
      ordered.set(order.cell(position));
    }
    for (int cell = 0; cell < netlist.cellCount(); cell++) {
      if (!ordered.get(cell)) {
        findSlews(cell);
      }
    }
    for (int position = 0; position < order.size(); position++) {
      findSlews(order.cell(position));
    }
  }

  private void findSlews(int cell) {
    // An output may drive another that comes before it.
    for (int round = 0; round < Math.min(2, netlist.outputCount(cell)); round++) {
      for (int output = 0; output < netlist.outputCount(cell); output++) {
        for (Edge edge : EDGES) {
          double slew = outputSlew(cell, output, edge);
          slews[slot(netlist.outputNet(cell, output), edge)] = slew > 0 ? slew : 0;
        }
      }
    }
  }

  private double outputSlew(int cell, int output, Edge edge) {
    double slew = Double.NaN;
    if (netlist.type(cell).kind() == CellType.Kind.JUNCTION) {
      for (int input = 0; input < netlist.inputCount(cell); input++) {
        slew = worse(slew, slew(netlist.inputNet(cell, input), edge));
      }
    }
    for (Arc arc : active.into(cell, output)) {
      if (arc.to() == edge && arc.slew() != null && arc.kind() != Arc.Kind.FORCE) {
        slew = worse(slew, look(arc.slew(), arc, cell, output));
      }
    }
    return slew;
  }

  private double time(Arc arc, int cell, int output) {
    return look(arc.delay(), arc, cell, output);
  }

  private double look(LookupTable table, Arc arc, int cell, int output) {
    double slew = arc.kind() == Arc.Kind.CLOCK ? 0 : slew(netOn(cell, arc.pin()), arc.from());
    return table.at(slew, load(netlist.outputNet(cell, output), arc.to()));
  }

  private double worse(double soFar, double time) {
    return Double.isNaN(soFar) ? time : early ? Math.min(soFar, time) : Math.max(soFar, time);
  }

  private static int slot(int net, Edge edge) {
    return 2 * net + (edge == Edge.RISE ? 0 : 1);
  }
}
