package dev.gatewright.cli;

import dev.gatewright.netlist.CellLibrary;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.tech.Delays;
import java.util.Optional;

/** The options that say what a cell costs. */
final class TechnologyOptions {
  /** The cells that a file may use without defining them. */
  CellLibrary library() {
    return name -> Optional.empty();
  }

  /** The netlist in cells that have a cost. */
  Netlist map(Netlist netlist) {
    return netlist;
  }

  Delays delays(Netlist netlist) {
    return Delays.unit(netlist);
  }
}
