package dev.gatewright.analysis.internal.timing;

import dev.gatewright.netlist.CellOrder;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.netlist.Storage;
import java.util.Arrays;
import java.util.OptionalInt;

/** The static delay under unit delays, found without the rest of the timing machinery. */
public final class Depth {
  private static final int UNREACHED = Integer.MIN_VALUE;

  private Depth() {}

  /** Empty if gates form a loop. Gates fed only by constants, or feeding nothing, do not count. */
  public static OptionalInt of(Netlist netlist) {
    if (netlist.order().hasLoop()) {
      return OptionalInt.empty();
    }
    int[] levels = levels(netlist);
    int depth = 0;
    for (Port port : netlist.outputs()) {
      for (int bit = 0; bit < port.width(); bit++) {
        depth = Math.max(depth, levels[port.net(bit)]);
      }
    }
    for (int cell = 0; cell < netlist.cellCount(); cell++) {
      CellType type = netlist.type(cell);
      for (int input = 0; !type.isCombinational() && input < netlist.inputCount(cell); input++) {
        if (endsPaths(type, input)) {
          depth = Math.max(depth, levels[netlist.inputNet(cell, input)]);
        }
      }
    }
    return OptionalInt.of(depth);
  }

  /** Whether an input of a register or a black box is anything but a clock. */
  static boolean endsPaths(CellType type, int input) {
    Storage storage = type.storage().orElse(null);
    return storage == null || !storage.clock().reads(input) || storage.next().reads(input);
  }

  private static int[] levels(Netlist netlist) {
    int[] levels = new int[netlist.netCount()];
    Arrays.fill(levels, UNREACHED);
    for (Port port : netlist.inputs()) {
      for (int bit = 0; bit < port.width(); bit++) {
        levels[port.net(bit)] = 0;
      }
    }
    for (int net = 0; net < levels.length; net++) {
      int driver = netlist.driver(net);
      if (driver != Netlist.NO_CELL && !netlist.type(driver).isCombinational()) {
        levels[net] = 0;
      }
    }
    CellOrder order = netlist.order();
    for (int position = 0; position < order.size(); position++) {
      int cell = order.cell(position);
      int level = UNREACHED;
      for (int input = 0; input < netlist.inputCount(cell); input++) {
        level = Math.max(level, levels[netlist.inputNet(cell, input)]);
      }
      level += netlist.type(cell).kind() == CellType.Kind.GATE ? 1 : 0;
      for (int output = 0; output < netlist.outputCount(cell); output++) {
        levels[netlist.outputNet(cell, output)] = level;
      }
    }
    return levels;
  }
}
