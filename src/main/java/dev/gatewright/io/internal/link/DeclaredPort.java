package dev.gatewright.io.internal.link;

import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.Port;

/**
 * A port as its module declares it.
 *
 * @param direction which way it carries values
 * @param port its name and its nets, which are the module's own
 */
public record DeclaredPort(Direction direction, Port port) {
  /** A port of one bit with no index. */
  public static DeclaredPort scalar(Direction direction, String name, int net) {
    return new DeclaredPort(direction, Port.of(name, Bus.ofNets(net)));
  }
}
