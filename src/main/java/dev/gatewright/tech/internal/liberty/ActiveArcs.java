package dev.gatewright.tech.internal.liberty;

import dev.gatewright.netlist.CellOrder;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.tech.internal.Sense;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;

/**
 * The arcs of each cell in a netlist that constants leave open. A tied input can fix an output,
 * block another input, make an XOR unate, or decide an arc's condition.
 */
final class ActiveArcs {
  private final Netlist netlist;
  private final List<Optional<LibraryCell>> cells;
  private final BitSet constant = new BitSet();
  private final BitSet high = new BitSet();
  private final Map<Integer, List<Arc>> narrowedByNet = new HashMap<>();
  private final BitSet narrowed = new BitSet();

  ActiveArcs(Netlist netlist, List<Optional<LibraryCell>> cells) {
    this.netlist = netlist;
    this.cells = cells;
    constant.set(Netlist.ZERO);
    constant.set(Netlist.ONE);
    high.set(Netlist.ONE);
    CellOrder order = netlist.order();
    for (int position = 0; position < order.size(); position++) {
      int cell = order.cell(position);
      if (netlist.type(cell).kind() == CellType.Kind.GATE && isTied(cell)) {
        narrow(cell);
      }
    }
  }

  /** The arcs that end on one output of a cell. */
  List<Arc> into(int cell, int output) {
    int net = netlist.outputNet(cell, output);
    Optional<LibraryCell> known = cells.get(netlist.typeIndex(cell));
    if (narrowed.get(net) || known.isEmpty()) {
      return narrowedByNet.getOrDefault(net, List.of());
    }
    return known.get().output(output).arcs;
  }

  private boolean isTied(int cell) {
    for (int input = 0; input < netlist.inputCount(cell); input++) {
      if (constant.get(netlist.inputNet(cell, input))) {
        return true;
      }
    }
    return netlist.inputCount(cell) == 0;
  }

  private void narrow(int cell) {
    IntFunction<Logic> inputs =
        input -> {
          int net = netlist.inputNet(cell, input);
          return !constant.get(net) ? Logic.input(input) : high.get(net) ? Logic.TRUE : Logic.FALSE;
        };
    for (int output = 0; output < netlist.outputCount(cell); output++) {
      int net = netlist.outputNet(cell, output);
      Logic function = Functions.substitute(netlist.type(cell).function(output), inputs);
      constant.set(net, Functions.isConstant(function));
      high.set(net, function.equals(Logic.TRUE));
      List<Arc> all = into(cell, output);
      List<Arc> open = new ArrayList<>();
      for (Arc arc : all) {
        boolean fromOutput = arc.pin() >= netlist.inputCount(cell);
        Sense sense = fromOutput && !constant.get(net) ? Sense.BOTH : Sense.of(function, arc.pin());
        if (sense.allows(arc.from(), arc.to()) && applies(arc, all, inputs)) {
          open.add(arc);
        }
      }
      narrowed.set(net);
      narrowedByNet.put(net, open);
    }
  }

  /**
   * An arc with no condition is the default, and yields to one whose condition is known to hold.
   */
  private static boolean applies(Arc arc, List<Arc> all, IntFunction<Logic> inputs) {
    if (arc.when() != null) {
      return !Functions.substitute(arc.when(), inputs).equals(Logic.FALSE);
    }
    for (Arc other : all) {
      if (other.pin() == arc.pin()
          && other.when() != null
          && Functions.substitute(other.when(), inputs).equals(Logic.TRUE)) {
        return false;
      }
    }
    return true;
  }
}
