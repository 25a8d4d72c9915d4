package dev.gatewright.model.internal.floats;

import dev.gatewright.number.FloatFormat;

/** Classifies bit patterns and splits them into their parts, without allocating. */
public record FloatUnpacker(FloatFormat format, Specials specials) {
  public boolean isNegative(long pattern) {
    return (pattern & format.signBit()) != 0;
  }

  /** Whether the value is a zero, or a subnormal that is flushed to one. */
  public boolean isZero(long pattern) {
    return specials == Specials.IEEE ? magnitude(pattern) == 0 : format.exponent(pattern) == 0;
  }

  public boolean isInfinite(long pattern) {
    return magnitude(pattern) == format.infinity();
  }

  public boolean isNan(long pattern) {
    return magnitude(pattern) > format.infinity();
  }

  public boolean isNormal(long pattern) {
    long field = pattern & format.infinity();
    return field != 0 && field != format.infinity();
  }

  /** The biased exponent of a finite value other than zero. A subnormal's is 0 or less. */
  public int exponent(long pattern) {
    int field = format.exponent(pattern);
    return field == 0 ? 1 - normalizingShift(pattern) : field;
  }

  /** The bits after the leading one of a finite value other than zero. */
  public long fraction(long pattern) {
    return format.fraction(
        format.exponent(pattern) == 0 ? pattern << normalizingShift(pattern) : pattern);
  }

  private long magnitude(long pattern) {
    return pattern & ~format.signBit();
  }

  private int normalizingShift(long subnormal) {
    return Long.numberOfLeadingZeros(format.fraction(subnormal)) - (63 - format.fractionBits());
  }
}
