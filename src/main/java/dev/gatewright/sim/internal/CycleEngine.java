package dev.gatewright.sim.internal;

/**
 * A two-valued engine that takes one vector at a time. Bits are in port order, lowest first, and
 * clocks have none.
 */
public interface CycleEngine {
  /** Goes back to the start of time. */
  void reset();

  /** Applies the inputs, settles, reads the outputs, then raises and lowers the clocks. */
  void cycle(boolean[] inputs, boolean[] outputs);
}
