package dev.gatewright.tech;

import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;

/** How long each cell of one netlist takes, in whole ticks, as the timed engines need it. */
public interface Delays {
  /** The ticks from a change on a cell's input until its output rises. */
  int rise(int cell, int input, int output);

  /** The ticks from a change on a cell's input until its output falls. */
  int fall(int cell, int input, int output);

  /**
   * The ticks from one edge on an input to one on an output. {@link #rise} and {@link #fall} give
   * the longer of the two input edges; only this one never exceeds static timing.
   */
  default int delay(int cell, int input, int output, Edge from, Edge to) {
    return to == Edge.RISE ? rise(cell, input, output) : fall(cell, input, output);
  }

  /** The length of a tick, in {@link #unit}s. */
  double tick();

  /** What times are reported in, such as {@code gates}, {@code FO4} or {@code ns}. */
  String unit();

  /** One tick for each gate, and none for a register or a junction. */
  static Delays unit(Netlist netlist) {
    return new Delays() {
      @Override
      public int rise(int cell, int input, int output) {
        return netlist.type(cell).kind() == CellType.Kind.GATE ? 1 : 0;
      }

      @Override
      public int fall(int cell, int input, int output) {
        return rise(cell, input, output);
      }

      @Override
      public double tick() {
        return 1;
      }

      @Override
      public String unit() {
        return "gates";
      }
    };
  }
}
