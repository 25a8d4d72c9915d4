package dev.gatewright.designs.internal.seed;

import dev.gatewright.model.internal.seed.Seed;
import dev.gatewright.model.internal.seed.Table;

/** The sign with which a seed's table stores its corrections. */
public enum Offsets {
  /** The table is subtracted. */
  POSITIVE,
  /** The table is one bit wider, and is added. */
  NEGATIVE;

  public Table table(Seed seed) {
    return this == POSITIVE ? seed.corrections() : seed.corrections().negated();
  }
}
