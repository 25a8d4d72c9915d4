package dev.gatewright.tech;

import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import java.util.OptionalInt;

/** The cells and area of one technology with the delays of another. */
record MixedTechnology(Technology cells, Technology times) implements Technology {
  @Override
  public double area(CellType type) {
    return cells.area(type);
  }

  @Override
  public OptionalInt transistors(CellType type) {
    return cells.transistors(type);
  }

  @Override
  public Netlist map(Netlist netlist) {
    return cells.map(netlist);
  }

  @Override
  public String timeUnit() {
    return times.timeUnit();
  }

  @Override
  public double secondsPerUnit() {
    return times.secondsPerUnit();
  }

  @Override
  public String loadUnit() {
    return times.loadUnit();
  }

  @Override
  public Arcs arcs(Netlist netlist) {
    return times.arcs(netlist);
  }

  @Override
  public Arcs earlyArcs(Netlist netlist) {
    return times.earlyArcs(netlist);
  }

  @Override
  public Delays delays(Netlist netlist) {
    return times.delays(netlist);
  }
}
