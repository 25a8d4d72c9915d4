package dev.gatewright.designs.internal.rsqrt;

import dev.gatewright.number.FloatFormat;
import java.math.BigDecimal;

/** Judges a result y for a positive, finite x by the sign of x y² - 1, with no root taken. */
record RootJudge(FloatFormat format) {
  boolean isFaithful(long x, long y) {
    return side(x, y - 1, y - 1) < 0 && side(x, y + 1, y + 1) > 0;
  }

  boolean isNearest(long x, long y) {
    return side(x, y - 1, y) < 0 && side(x, y, y + 1) > 0;
  }

  /** The sign of the mean of two patterns' values less the exact result. */
  private int side(long x, long low, long high) {
    double a = format.toDouble(low);
    double b = format.toDouble(high);
    double value = format.toDouble(x);
    double estimate = (a + b) * value * (a + b) - 4;
    if (Math.abs(estimate) > 1e-13) {
      return estimate < 0 ? -1 : 1;
    }
    BigDecimal sum = new BigDecimal(a).add(new BigDecimal(b));
    return sum.multiply(sum).multiply(new BigDecimal(value)).compareTo(BigDecimal.valueOf(4));
  }
}
