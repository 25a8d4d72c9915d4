package dev.gatewright.sim.internal.vectors;

import dev.gatewright.netlist.Clocks;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import java.util.ArrayList;
import java.util.List;

/**
 * Which ports the rows of one run hold.
 *
 * @param inputs the data inputs and the given clocks, in the netlist's order
 * @param outputs all outputs
 * @param givenClocks the clocks that the rows drive; every other clock is pulsed after each row
 */
public record RowShape(PortBits inputs, PortBits outputs, List<Port> givenClocks) {
  /** The shape in which every clock is pulsed. */
  public static RowShape of(Netlist netlist) {
    return of(netlist, List.of());
  }

  static RowShape of(Netlist netlist, List<Port> givenClocks) {
    List<Port> pulsed = new ArrayList<>(Clocks.of(netlist).ports());
    pulsed.removeAll(givenClocks);
    List<Port> inputs = new ArrayList<>(netlist.inputs());
    inputs.removeAll(pulsed);
    return new RowShape(
        new PortBits(inputs), new PortBits(netlist.outputs()), List.copyOf(givenClocks));
  }
}
