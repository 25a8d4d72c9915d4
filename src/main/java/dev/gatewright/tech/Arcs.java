package dev.gatewright.tech;

/**
 * The pin-to-pin times of one netlist, in its technology's time unit. Static timing sees a
 * technology only through this. Cells, pins and nets are numbered as in the netlist.
 */
@FunctionalInterface
public interface Arcs {
  /** The time from an edge on a cell's input to an edge on its output; NaN if none can follow. */
  double delay(int cell, int input, int output, Edge from, Edge to);

  /** Whether rising and falling edges differ. If not, either stands for both. */
  default boolean separatesEdges() {
    return false;
  }

  /** The time from the clock to an edge on the output of a register or a black box. */
  default double launch(int cell, int output, Edge edge) {
    return 0;
  }

  /**
   * The setup time of an edge on the input of a register or a black box, or its hold time if these
   * are {@link Technology#earlyArcs}; NaN if that edge is not checked.
   */
  default double margin(int cell, int input, Edge edge) {
    return 0;
  }

  /** The transition time of an edge on a net; NaN if the technology has none. */
  default double slew(int net, Edge edge) {
    return Double.NaN;
  }

  /** The capacitance that an edge on a net has to move; NaN if the technology has none. */
  default double load(int net, Edge edge) {
    return Double.NaN;
  }
}
