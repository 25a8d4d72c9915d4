package dev.gatewright.tech;

import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;

/** The model in which time is a count of gates. */
final class UnitDelays implements Technology {
  @Override
  public String timeUnit() {
    return "gates";
  }

  @Override
  public Arcs arcs(Netlist netlist) {
    return (cell, input, output, from, to) ->
        netlist.type(cell).kind() == CellType.Kind.GATE ? 1 : 0;
  }

  @Override
  public Delays delays(Netlist netlist) {
    return Delays.unit(netlist);
  }
}
