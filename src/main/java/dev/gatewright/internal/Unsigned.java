package dev.gatewright.internal;

import java.math.BigInteger;

/** Longs that hold bit patterns, and so have no sign. */
public final class Unsigned {
  private Unsigned() {}

  public static BigInteger toBigInteger(long bits) {
    BigInteger low = BigInteger.valueOf(bits & Long.MAX_VALUE);
    return bits < 0 ? low.setBit(63) : low;
  }
}
