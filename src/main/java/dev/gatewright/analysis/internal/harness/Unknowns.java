package dev.gatewright.analysis.internal.harness;

import dev.gatewright.internal.Choices;
import dev.gatewright.internal.IntList;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.internal.Ports;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Where x and z can arise in a cone, and the nets that they can reach. */
final class Unknowns {
  private static final int MOST_NAMED = 3;

  /** The nets that may be other than 0 or 1. */
  final BitSet nets = new BitSet();

  private final Netlist netlist;
  private final Map<String, IntList> sources = new LinkedHashMap<>();

  /** With {@code startIsFlushed}, every register loads known data before anything is checked. */
  Unknowns(Netlist netlist, Cone cone, boolean startIsFlushed) {
    this.netlist = netlist;
    BitSet known = Ports.nets(netlist.inputs());
    IntStream.of(Netlist.ZERO, Netlist.ONE, Netlist.GLOBAL_CLOCK).forEach(known::set);
    List<Boolean> floats = netlist.types().stream().map(Unknowns::canFloatOrClash).toList();
    for (int net : cone.nets.stream().filter(net -> !known.get(net)).toArray()) {
      int cell = netlist.driver(net);
      if (cell == Netlist.NO_CELL) {
        add(net < Netlist.FIRST_NET ? "x or z constants" : "undriven nets", net);
      } else if (floats.get(netlist.typeIndex(cell))) {
        add("tri-state or shared nets", net);
      } else if (!startIsFlushed
          && netlist.type(cell).storage().filter(s -> !s.initial().isKnown()).isPresent()) {
        add("registers with no start value (see --init 0|1|random)", net);
      }
    }
    spread(cone);
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    sources.forEach(
        (kind, found) -> {
          List<String> names = IntStream.of(found.toArray()).mapToObj(netlist::netName).toList();
          notes.add(
              "Unknown values are tracked from "
                  + kind
                  + ": "
                  + Choices.list(names, MOST_NAMED)
                  + ".");
        });
    return notes;
  }

  private void add(String kind, int net) {
    sources.computeIfAbsent(kind, unused -> new IntList()).add(net);
    nets.set(net);
  }

  private void spread(Cone cone) {
    IntList pending = new IntList();
    nets.stream().forEach(pending::add);
    BitSet reached = new BitSet();
    while (!pending.isEmpty()) {
      int net = pending.removeLast();
      nets.set(net);
      for (int index = -1; index < netlist.readerCount(net); index++) {
        // The outputs of one cell are all tracked or none is, so its driver counts too.
        int cell = index < 0 ? netlist.driver(net) : netlist.reader(net, index);
        if (cell != Netlist.NO_CELL && cone.cells.get(cell) && !reached.get(cell)) {
          reached.set(cell);
          IntStream.range(0, netlist.outputCount(cell))
              .forEach(output -> pending.add(netlist.outputNet(cell, output)));
        }
      }
    }
  }

  private static boolean canFloatOrClash(CellType type) {
    return IntStream.range(0, type.outputs().size())
        .mapToObj(type::function)
        .anyMatch(logic -> logic.uses(Logic.Op.TRISTATE) || logic.uses(Logic.Op.RESOLVE));
  }
}
