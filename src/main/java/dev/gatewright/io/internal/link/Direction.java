package dev.gatewright.io.internal.link;

/** Which way a port of a module carries values. */
public enum Direction {
  INPUT,
  OUTPUT,
  INOUT,
  /** An input that takes the global clock where an instance leaves it open. */
  CLOCK
}
