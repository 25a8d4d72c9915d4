package dev.gatewright.netlist;

import dev.gatewright.Returned;
import dev.gatewright.internal.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;

/**
 * Tells a netlist's clock inputs from its data inputs, since no netlist format has to.
 *
 * <p>A one-bit input is a clock if it reaches a flip-flop's clock pin through buffers and inverters
 * alone. It is also one if its name holds {@code clk} or {@code clock}, does not look like an
 * enable, and it reaches a clock pin or a latch's enable through any gates, or it is named just
 * that and nothing reads it (ABC leaves such inputs behind).
 *
 * @param ports the clock inputs
 * @param dataInputs all other inputs
 */
@Returned
public record Clocks(List<Port> ports, List<Port> dataInputs) {
  /** Sorts the inputs of a netlist. */
  public static Clocks of(Netlist netlist) {
    if (netlist.count(CellType.Kind.REGISTER) == 0) {
      return new Clocks(List.of(), netlist.inputs());
    }
    BitSet direct = clockCone(netlist, true);
    BitSet gated = clockCone(netlist, false);
    List<Port> clocks = new ArrayList<>();
    List<Port> data = new ArrayList<>();
    for (Port port : netlist.inputs()) {
      int net = port.net(0);
      String name = port.name().toLowerCase(Locale.ROOT);
      boolean leftBehind = netlist.readerCount(net) == 0 && name.matches("clk|clock");
      boolean clock = direct.get(net) || leftBehind || (gated.get(net) && soundsLikeClock(name));
      (port.width() == 1 && clock ? clocks : data).add(port);
    }
    return new Clocks(List.copyOf(clocks), List.copyOf(data));
  }

  private static boolean soundsLikeClock(String name) {
    return (name.contains("clk") || name.contains("clock"))
        && !name.matches("(en|enable|sel)_?c.*|.*(k_?(en|enable|sel|gate)).*");
  }

  private static BitSet clockCone(Netlist netlist, boolean directOnly) {
    IntList pending = new IntList();
    for (int cell = 0; cell < netlist.cellCount(); cell++) {
      Storage storage = netlist.type(cell).storage().orElse(null);
      if (storage != null && (storage.edgeTriggered() || !directOnly)) {
        for (int input = 0; input < netlist.inputCount(cell); input++) {
          if (storage.clock().reads(input)) {
            pending.add(netlist.inputNet(cell, input));
          }
        }
      }
    }
    BitSet cone = new BitSet();
    while (!pending.isEmpty()) {
      int net = pending.removeLast();
      int driver = netlist.driver(net);
      boolean passes =
          driver != Netlist.NO_CELL
              && netlist.type(driver).isCombinational()
              && (!directOnly || netlist.inputCount(driver) == 1);
      for (int input = 0; passes && !cone.get(net) && input < netlist.inputCount(driver); input++) {
        pending.add(netlist.inputNet(driver, input));
      }
      cone.set(net);
    }
    return cone;
  }
}
