package dev.gatewright.netlist;

import java.util.Optional;

/** Tells a reader what the cells are that a file instantiates but does not define. */
@FunctionalInterface
public interface CellLibrary {
  /** The cell with this name, if the library has one. */
  Optional<CellType> cell(String name);
}
