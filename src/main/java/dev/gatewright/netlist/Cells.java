package dev.gatewright.netlist;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arrays behind a netlist's cells. A cell's pins are its inputs, then its outputs. */
final class Cells {
  final List<CellType> types;
  final int[] type;
  final int[] block;
  final int[] firstPin;
  final int[] pins;
  final @Nullable String[] names;
  private final int[] inputsOfType;

  Cells(
      List<CellType> types,
      int[] type,
      int[] block,
      int[] firstPin,
      int[] pins,
      @Nullable String[] names) {
    this.types = List.copyOf(types);
    this.type = type;
    this.block = block;
    this.firstPin = firstPin;
    this.pins = pins;
    this.names = names;
    this.inputsOfType = new int[types.size()];
    for (int i = 0; i < inputsOfType.length; i++) {
      inputsOfType[i] = types.get(i).inputs().size();
    }
  }

  int count() {
    return type.length;
  }

  int inputCount(int cell) {
    return inputsOfType[type[cell]];
  }

  int firstOutputPin(int cell) {
    return firstPin[cell] + inputCount(cell);
  }
}
