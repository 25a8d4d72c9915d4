package dev.gatewright.io.internal.export;

import dev.gatewright.InputException;
import dev.gatewright.netlist.CellLibrary;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A netlist to be written, and how.
 *
 * @param netlist the gates
 * @param library the cells to write as instances
 * @param hierarchy whether blocks become modules
 * @param gateDelay the delay of a gate that states none; 0 for no delay
 * @param warnings where to say what the format cannot keep
 */
public record Export(
    Netlist netlist,
    CellLibrary library,
    boolean hierarchy,
    int gateDelay,
    Consumer<String> warnings) {
  /** Whether a cell is written as an instance of something that is defined elsewhere. */
  public boolean isInstance(CellType type) {
    if (type.kind() == CellType.Kind.BLACK_BOX) {
      return true;
    }
    CellType known = library.cell(type.name()).orElse(null);
    return known != null
        && type.standardGate().isEmpty()
        && known.inputs().equals(type.inputs())
        && known.outputs().equals(type.outputs());
  }

  /** The rise and fall delays to write for a cell, if any; those with a unit are in nanoseconds. */
  public Optional<CellType.StatedDelay> delay(CellType type) {
    boolean given = gateDelay > 0 && type.kind() == CellType.Kind.GATE;
    return type.statedDelay().isEmpty() && given
        ? Optional.of(new CellType.StatedDelay(gateDelay, gateDelay))
        : type.statedDelay().map(stated -> stated.in("ns"));
  }

  /** The black boxes, one of each name, which a file must declare. */
  public Collection<CellType> blackBoxes() {
    Map<String, CellType> boxes = new LinkedHashMap<>();
    for (CellType type : netlist.types()) {
      if (type.kind() == CellType.Kind.BLACK_BOX && type.name().startsWith("$")) {
        throw new InputException(
            "cannot export the word-level cell " + type + "; run techmap in Yosys first");
      } else if (type.kind() == CellType.Kind.BLACK_BOX) {
        boxes.putIfAbsent(type.name(), type);
      }
    }
    return boxes.values();
  }

  /** The same settings for other gates. */
  public Export of(Netlist other) {
    return new Export(other, library, hierarchy, gateDelay, warnings);
  }
}
