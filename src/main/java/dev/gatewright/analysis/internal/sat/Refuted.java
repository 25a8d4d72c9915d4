package dev.gatewright.analysis.internal.sat;

import java.util.BitSet;

/** Ends the search, from whichever method first finds a vector on which a pair differs. */
final class Refuted extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** The source nodes that are 1. */
  final BitSet vector;

  Refuted(BitSet vector) {
    super(null, null, false, false);
    this.vector = vector;
  }
}
