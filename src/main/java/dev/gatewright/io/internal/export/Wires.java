package dev.gatewright.io.internal.export;

import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import java.util.Arrays;

/**
 * A netlist's nets as files have them. The drivers that meet in a junction share its net again, and
 * a net that nothing drives is the constant z.
 */
public final class Wires {
  private final Netlist netlist;
  private final int[] wires;

  public Wires(Netlist netlist) {
    this.netlist = netlist;
    wires = new int[netlist.netCount()];
    for (int net = 0; net < wires.length; net++) {
      boolean undriven = net >= Netlist.FIRST_NET && netlist.driver(net) == Netlist.NO_CELL;
      wires[net] = undriven ? Netlist.FLOATING : net;
    }
    for (Port port : netlist.inputs()) {
      port.bus().wires().forEach(wire -> wires[wire.net()] = wire.net());
    }
    for (int cell = 0; cell < netlist.cellCount(); cell++) {
      for (int pin = 0; isJunction(cell) && pin < netlist.inputCount(cell); pin++) {
        if (netlist.inputNet(cell, pin) >= Netlist.FIRST_NET) {
          wires[netlist.inputNet(cell, pin)] = netlist.outputNet(cell, 0);
        }
      }
    }
  }

  /** The nets on a cell's inputs and then its outputs. */
  static int[] pins(Netlist netlist, int cell) {
    int inputs = netlist.inputCount(cell);
    int[] nets = new int[inputs + netlist.outputCount(cell)];
    for (int pin = 0; pin < nets.length; pin++) {
      nets[pin] =
          pin < inputs ? netlist.inputNet(cell, pin) : netlist.outputNet(cell, pin - inputs);
    }
    return nets;
  }

  /** The wires on a cell's inputs and then its outputs. */
  public int[] pins(int cell) {
    int[] nets = pins(netlist, cell);
    Arrays.setAll(nets, pin -> wires[nets[pin]]);
    return nets;
  }

  int of(int net) {
    return wires[net];
  }

  Port of(Port port) {
    return port.on(
        Bus.ofNets(port.bus().wires().stream().mapToInt(wire -> wires[wire.net()]).toArray()));
  }

  boolean isJunction(int cell) {
    return netlist.type(cell).kind() == CellType.Kind.JUNCTION;
  }
}
