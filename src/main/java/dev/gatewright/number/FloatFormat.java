package dev.gatewright.number;

import dev.gatewright.internal.Unsigned;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** A binary floating-point format laid out as in IEEE 754: sign, biased exponent, fraction. */
public enum FloatFormat implements NumberFormat {
  /** Single precision. */
  BINARY32(8, 23),
  /** Half precision. */
  BINARY16(5, 10),
  /** The upper half of a binary32. */
  BFLOAT16(8, 7),
  /** Double precision. */
  BINARY64(11, 52);

  private final int exponentBits;
  private final int fractionBits;

  FloatFormat(int exponentBits, int fractionBits) {
    this.exponentBits = exponentBits;
    this.fractionBits = fractionBits;
  }

  @Override
  public int width() {
    return 1 + exponentBits + fractionBits;
  }

  /** The width of the exponent field. */
  public int exponentBits() {
    return exponentBits;
  }

  /** The width of the fraction field, without the hidden one. */
  public int fractionBits() {
    return fractionBits;
  }

  /** The exponent field of 1.0. */
  public int bias() {
    return (1 << (exponentBits - 1)) - 1;
  }

  /** The pattern with only the sign set. */
  public long signBit() {
    return 1L << (width() - 1);
  }

  /** The pattern of positive infinity. */
  public long infinity() {
    return ((1L << exponentBits) - 1) << fractionBits;
  }

  /** The pattern of the positive quiet NaN with no payload. */
  public long quietNan() {
    return infinity() | 1L << (fractionBits - 1);
  }

  /** The exponent field of a pattern. */
  public int exponent(long pattern) {
    return (int) ((pattern & infinity()) >>> fractionBits);
  }

  /** The fraction field of a pattern. */
  public long fraction(long pattern) {
    return pattern & ((1L << fractionBits) - 1);
  }

  /** The exact value of a pattern. */
  public double toDouble(long pattern) {
    int exponent = exponent(pattern);
    long fraction = fraction(pattern);
    double magnitude;
    if ((pattern & infinity()) == infinity()) {
      magnitude = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else {
      long significand = exponent == 0 ? fraction : fraction | 1L << fractionBits;
      magnitude = Math.scalb((double) significand, Math.max(exponent, 1) - bias() - fractionBits);
    }
    return (pattern & signBit()) == 0 ? magnitude : -magnitude;
  }

  @Override
  public double toDouble(BigInteger pattern) {
    return toDouble(pattern.longValue());
  }

  /** The pattern nearest to a value, with ties to even and overflow to infinity. */
  public long nearest(BigDecimal value) {
    long sign = value.signum() < 0 ? signBit() : 0;
    BigDecimal magnitude = value.abs();
    int lowest = 1 - bias();
    int exponent = Math.max(Math.getExponent(magnitude.doubleValue()), lowest);
    if (exponent > lowest && scaled(magnitude, -exponent).compareTo(BigDecimal.ONE) < 0) {
      exponent--; // The conversion to double rounded up to a power of two.
    }
    if (exponent > bias()) {
      return sign | infinity();
    }
    long significand =
        scaled(magnitude, fractionBits - exponent).setScale(0, RoundingMode.HALF_EVEN).longValue();
    // The hidden one, and any carry out of rounding, adds into the exponent field.
    return sign | (((long) (exponent - lowest) << fractionBits) + significand);
  }

  /**
   * {@inheritDoc} A real value is rounded to nearest, and so is a negative integer. {@code inf} and
   * {@code nan} are accepted.
   */
  @Override
  public BigInteger parse(String text) {
    String word = text.strip().toLowerCase(Locale.ROOT);
    boolean negative = word.startsWith("-");
    BigInteger integer = Literals.integer(word);
    if (integer != null && !negative) {
      return Literals.pattern(text, integer, width());
    }
    String expected = "a real such as 1.5, inf, nan, or a bit pattern such as 0x3c00";
    long magnitude =
        switch (negative || word.startsWith("+") ? word.substring(1) : word) {
          case "inf", "infinity" -> infinity();
          case "nan" -> quietNan();
          default -> nearest(Literals.real(text, expected).abs());
        };
    return Unsigned.toBigInteger(negative ? magnitude | signBit() : magnitude);
  }

  /** The shortest decimal that {@link #parse} turns back into the pattern, or inf or nan. */
  @Override
  public String format(BigInteger pattern) {
    long magnitude = pattern.longValue() & ~signBit();
    String sign = magnitude == pattern.longValue() ? "" : "-";
    if (magnitude >= infinity()) {
      return magnitude == infinity() ? sign + "inf" : "nan";
    }
    BigDecimal exact = new BigDecimal(toDouble(magnitude));
    BigDecimal shortest = exact.round(new MathContext(1));
    for (int digits = 2; nearest(shortest) != magnitude; digits++) {
      shortest = exact.round(new MathContext(digits));
    }
    // A whole value needs a point or an exponent, or it would be read back as a bit pattern.
    int scale = shortest.scale();
    boolean plain = scale == 0 || (scale < 0 && shortest.precision() - scale <= 9);
    return sign + (plain ? shortest.toPlainString() + ".0" : shortest.toString().replace('E', 'e'));
  }

  private static BigDecimal scaled(BigDecimal value, int powerOfTwo) {
    BigDecimal factor = new BigDecimal(BigInteger.ONE.shiftLeft(Math.abs(powerOfTwo)));
    return powerOfTwo >= 0 ? value.multiply(factor) : value.divide(factor);
  }
}
