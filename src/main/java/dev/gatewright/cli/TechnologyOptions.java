package dev.gatewright.cli;

import dev.gatewright.internal.Choices;
import dev.gatewright.netlist.CellLibrary;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.tech.Delays;
import dev.gatewright.tech.Technology;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what a cell costs. */
final class TechnologyOptions {
  private enum Model {
    UNIT,
    EFFORT,
    STATED
  }

  @Option(
      names = "--delays",
      paramLabel = "MODEL",
      description =
          "unit: 1 a gate. effort: logical effort, in FO4. stated: the file's # delays."
              + " (Default: stated if gates have them, else unit.)")
  @Nullable String model;

  /** The cells that a file may use without defining them. */
  CellLibrary library() {
    return name -> Optional.empty();
  }

  /** The netlist in cells that have a cost. */
  Netlist map(Netlist netlist) {
    return netlist;
  }

  /** The costs of a netlist that {@link #map} returned. */
  Technology technology(Netlist netlist) {
    Model chosen = statesDelays(netlist) ? Model.STATED : Model.UNIT;
    chosen = model == null ? chosen : Choices.parse(Model.class, "delay model", model);
    if (chosen == Model.EFFORT) {
      return Technology.effort();
    }
    return chosen == Model.STATED ? Technology.stated() : Technology.unit();
  }

  Delays delays(Netlist netlist) {
    return technology(netlist).delays(netlist);
  }

  private static boolean statesDelays(Netlist netlist) {
    for (CellType type : netlist.types()) {
      if (type.kind() == CellType.Kind.GATE && type.statedDelay().isPresent()) {
        return true;
      }
    }
    return false;
  }
}
