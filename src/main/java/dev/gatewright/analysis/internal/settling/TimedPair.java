package dev.gatewright.analysis.internal.settling;

import java.util.BitSet;

/** Two vectors, with the bits of all inputs end to end, and how long the change took to settle. */
public record TimedPair(BitSet before, BitSet after, int ticks) {}
