package dev.gatewright.tech;

/** The direction in which a signal changes. */
public enum Edge {
  /** From 0 to 1. */
  RISE,
  /** From 1 to 0. */
  FALL;

  /** The other direction. */
  public Edge opposite() {
    return this == RISE ? FALL : RISE;
  }
}
