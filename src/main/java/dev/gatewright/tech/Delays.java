package dev.gatewright.tech;

import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;

/** How long each cell of one netlist takes, in whole ticks, as the timed engines need it. */
public interface Delays {
  /** The ticks from one edge on a cell's input to one on an output. */
  int delay(int cell, int input, int output, Edge from, Edge to);

  /**
   * The longer time, of the two input edges, until an output rises. It may exceed static timing.
   */
  default int rise(int cell, int input, int output) {
    return longest(cell, input, output, Edge.RISE);
  }

  /** The same until it falls. */
  default int fall(int cell, int input, int output) {
    return longest(cell, input, output, Edge.FALL);
  }

  /** The length of a tick, in {@link #unit}s. */
  double tick();

  /** What times are reported in, such as {@code gates}, {@code FO4} or {@code ns}. */
  String unit();

  /** One tick for each gate, and none for a register or a junction. */
  static Delays unit(Netlist netlist) {
    return new Delays() {
      @Override
      public int delay(int cell, int input, int output, Edge from, Edge to) {
        return netlist.type(cell).kind() == CellType.Kind.GATE ? 1 : 0;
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

  private int longest(int cell, int input, int output, Edge to) {
    return Math.max(
        delay(cell, input, output, Edge.RISE, to), delay(cell, input, output, Edge.FALL, to));
  }
}
