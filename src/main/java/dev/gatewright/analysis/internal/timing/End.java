package dev.gatewright.analysis.internal.timing;

import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.tech.Arcs;
import dev.gatewright.tech.Edge;
import org.jspecify.annotations.Nullable;

/**
 * A place where paths end: an output bit, a pin of a register or a black box, or a chosen net.
 *
 * @param net the net that it reads
 * @param port its output port, if it is an output bit
 * @param cell its cell, if it is a pin; else {@link Netlist#NO_CELL}
 * @param position which bit of the port, or which input of the cell
 * @param capture the clock edge that takes its value: the closing edge of a latch
 * @param latch whether it is a latch's pin
 */
public record End(
    int net, @Nullable Port port, int cell, int position, Edge capture, boolean latch) {
  static End ofOutput(Port port, int bit) {
    return new End(port.net(bit), port, Netlist.NO_CELL, bit, Edge.RISE, false);
  }

  static End ofNet(int net) {
    return new End(net, null, Netlist.NO_CELL, 0, Edge.RISE, false);
  }

  public boolean isOutput() {
    return port != null;
  }

  public boolean isPin() {
    return cell != Netlist.NO_CELL;
  }

  public String name(Netlist netlist) {
    if (isPin()) {
      return Boundary.instanceName(netlist, cell) + "/" + netlist.type(cell).inputs().get(position);
    }
    return port == null ? netlist.netName(net) : port.bitName(position);
  }

  /** The setup or hold time, according to the arcs; NaN if the edge is not checked. */
  public double margin(Arcs arcs, Edge edge) {
    return isPin() ? arcs.margin(cell, position, edge) : 0;
  }

  /** The periods that a path may take. At a latch it must arrive by the very next clock edge. */
  public double setupCycles(Edge launch) {
    return launch == capture && !latch ? 1 : 0.5;
  }

  /** The periods from the launch to the capture that it must not disturb, which is not later. */
  public double holdCycles(Edge launch) {
    return launch == capture ? 0 : -0.5;
  }
}
