package dev.gatewright.netlist;

import java.util.Optional;

/** Tells a reader what the cells are that a file instantiates but does not define. */
@FunctionalInterface
public interface CellLibrary {
  /** The library with no cells. */
  CellLibrary NONE = name -> Optional.empty();

  /** The cell with this name, if the library has one. */
  Optional<CellType> cell(String name);

  /** Whether a cell has this pin only for power or ground, so that a reader should pass it over. */
  default boolean isSupplyPin(String cell, String pin) {
    return false;
  }
}
