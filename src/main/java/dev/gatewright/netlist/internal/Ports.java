package dev.gatewright.netlist.internal;

import dev.gatewright.netlist.Port;
import dev.gatewright.number.Operand;
import java.util.BitSet;
import java.util.List;

/** The names, operands, bits or nets of several ports at once. */
public final class Ports {
  private Ports() {}

  public static List<String> names(List<Port> ports) {
    return ports.stream().map(Port::name).toList();
  }

  public static List<Operand> operands(List<Port> ports) {
    return ports.stream().map(Port::operand).toList();
  }

  public static int bitCount(List<Port> ports) {
    return ports.stream().mapToInt(Port::width).sum();
  }

  public static BitSet nets(List<Port> ports) {
    BitSet nets = new BitSet();
    for (Port port : ports) {
      for (int bit = 0; bit < port.width(); bit++) {
        nets.set(port.net(bit));
      }
    }
    return nets;
  }
}
