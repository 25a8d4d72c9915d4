package dev.gatewright.designs.internal.seed;

/** Which ports of a seed have registers. */
public enum Registers {
  NONE,
  INPUT,
  OUTPUT,
  BOTH;

  boolean atInput() {
    return this == INPUT || this == BOTH;
  }

  boolean atOutput() {
    return this == OUTPUT || this == BOTH;
  }

  /** The clock cycles from an input to its result. */
  public int latency() {
    return (atInput() ? 1 : 0) + (atOutput() ? 1 : 0);
  }
}
