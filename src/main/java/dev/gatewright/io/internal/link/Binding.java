package dev.gatewright.io.internal.link;

import dev.gatewright.netlist.CellType;
import org.jspecify.annotations.Nullable;

/**
 * A reference resolved: the cell type or module that it means, and the place of each of that
 * target's pins among an instance's nets. A module's pins are the bits of its ports, in order.
 */
final class Binding {
  final @Nullable CellType cell;
  final @Nullable LinkedModule module;

  /** For each pin, a position in the statement, or the complement of a reserved net. */
  private final int[] places;

  Binding(@Nullable CellType cell, @Nullable LinkedModule module, int[] places) {
    this.cell = cell;
    this.module = module;
    this.places = places;
  }

  /** The nets of an instance, in the order of its target's pins. */
  int[] nets(Definition parent, int statement) {
    int[] nets = new int[places.length];
    for (int pin = 0; pin < nets.length; pin++) {
      nets[pin] = places[pin] < 0 ? ~places[pin] : parent.net(statement, places[pin]);
    }
    return nets;
  }
}
