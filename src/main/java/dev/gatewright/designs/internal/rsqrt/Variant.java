package dev.gatewright.designs.internal.rsqrt;

import dev.gatewright.number.FloatFormat;

/** The ways to build the unit. */
enum Variant {
  /** The cascade, with widths that keep the error below an ulp. */
  FAITHFUL,
  /** The cascade as published. */
  PAPER,
  /** The faithful cascade, then an exact test of which neighbour is nearest. */
  ROUNDED,
  /** A table and second-order interpolation. It is faithful. */
  QUADRATIC;

  boolean existsIn(FloatFormat format) {
    return switch (this) {
      case FAITHFUL, ROUNDED -> true;
      case PAPER -> format == FloatFormat.BINARY32;
      case QUADRATIC -> format != FloatFormat.BINARY64;
    };
  }
}
