package dev.gatewright.model.internal.rsqrt;

/**
 * Work space for some operands that go through a mantissa's arithmetic side by side. Each step is
 * then a plain loop over arrays, which HotSpot turns into vector instructions.
 */
public final class Lanes {
  /** The fraction m, with the lowest bit of the exponent above it. It may be overwritten. */
  final long[] operands;

  final long[] results;
  final long[] first;
  final long[] second;

  /** How many lanes are in use. */
  int count;

  Lanes(int capacity) {
    operands = new long[capacity];
    results = new long[capacity];
    first = new long[capacity];
    second = new long[capacity];
  }
}
