package dev.gatewright.designs.internal.seed;

import dev.gatewright.model.internal.seed.Table;

/** The sign with which a seed's table stores its corrections. */
public enum Offsets {
  /** The table is subtracted. */
  POSITIVE,
  /** The table is one bit wider, and is added. */
  NEGATIVE;

  Table stored(Table corrections) {
    return this == POSITIVE ? corrections : corrections.negated();
  }
}
