package dev.gatewright.number;

import dev.gatewright.InputException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/**
 * An integer or a fixed-point number.
 *
 * @param width the bits in a pattern
 * @param fractionBits how many places the binary point stands left of bit 0; may exceed the width
 * @param signed whether the pattern is in two's complement
 * @param leadingOne whether the value is one more than the bits say, as for a significand in [1, 2)
 */
public record FixedFormat(int width, int fractionBits, boolean signed, boolean leadingOne)
    implements NumberFormat {
  /** Checks the sizes. */
  public FixedFormat {
    if (width < 1 || fractionBits < 0) {
      throw new IllegalArgumentException(width + " bits with " + fractionBits + " of fraction");
    }
  }

  /** An unsigned integer. */
  public static FixedFormat unsigned(int width) {
    return unsigned(width, 0);
  }

  /** An unsigned fixed-point number. */
  public static FixedFormat unsigned(int width, int fractionBits) {
    return new FixedFormat(width, fractionBits, false, false);
  }

  /** A two's complement integer. */
  public static FixedFormat signed(int width) {
    return signed(width, 0);
  }

  /** A two's complement fixed-point number. */
  public static FixedFormat signed(int width, int fractionBits) {
    return new FixedFormat(width, fractionBits, true, false);
  }

  /** The fraction bits of a number in [1, 2). */
  public static FixedFormat significand(int fractionBits) {
    return new FixedFormat(fractionBits, fractionBits, false, true);
  }

  /** {@inheritDoc} A real value is cut to the fraction bits; an integer format refuses one. */
  @Override
  public BigInteger parse(String text) {
    BigInteger integer = Literals.integer(text);
    if (integer != null) {
      return Literals.pattern(text, integer, width);
    }
    String expected = "a decimal, 0x hex or 0b binary integer";
    BigDecimal real = Literals.real(text, expected + (fractionBits > 0 ? ", or a real" : ""));
    if (fractionBits == 0) {
      if (real.stripTrailingZeros().scale() > 0) {
        throw new InputException("'" + text + "' is not an integer; write " + expected);
      }
      return Literals.pattern(text, real.toBigInteger(), width);
    }
    BigDecimal stored = leadingOne ? real.subtract(BigDecimal.ONE) : real;
    BigInteger units = stored.multiply(scale()).setScale(0, RoundingMode.FLOOR).toBigInteger();
    if (signed ? units.bitLength() >= width : units.signum() < 0 || units.bitLength() > width) {
      BigInteger modulus = BigInteger.ONE.shiftLeft(width);
      BigInteger lowest = signed ? modulus.shiftRight(1) : BigInteger.ZERO;
      String highest = format(lowest.subtract(BigInteger.ONE).mod(modulus));
      throw new InputException(
          text.strip() + " is out of range; valid: " + format(lowest) + " to " + highest);
    }
    return Literals.pattern(text, units, width);
  }

  /** The exact value of a pattern. */
  public BigDecimal value(BigInteger pattern) {
    boolean negative = signed && pattern.testBit(width - 1);
    BigInteger units = negative ? pattern.subtract(BigInteger.ONE.shiftLeft(width)) : pattern;
    BigDecimal value = new BigDecimal(units).divide(scale());
    return leadingOne ? value.add(BigDecimal.ONE) : value;
  }

  @Override
  public double toDouble(BigInteger pattern) {
    return value(pattern).doubleValue();
  }

  @Override
  public String format(BigInteger pattern) {
    // Without its point, a whole value would be read back as a bit pattern.
    BigDecimal value = value(pattern);
    return (fractionBits > 0 && value.scale() < 1 ? value.setScale(1) : value).toPlainString();
  }

  private BigDecimal scale() {
    return new BigDecimal(BigInteger.ONE.shiftLeft(fractionBits));
  }
}
