package dev.gatewright.sim.internal.vectors;

/** What a decimal integer such as 2 means on a port that holds reals. */
public enum PlainIntegers {
  /** A bit pattern, unless the column's other cells put that in doubt. */
  AUTO,
  /** A bit pattern. */
  PATTERNS,
  /** The real 2.0. */
  REALS
}
