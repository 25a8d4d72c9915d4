package dev.gatewright.number;

import dev.gatewright.InputException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The spellings of numbers that every format accepts. */
final class Literals {
  /** Far past any format, and small enough that exact arithmetic on the value stays quick. */
  private static final int LARGEST_SCALE = 20_000;

  private Literals() {}

  /** A decimal, {@code 0x}, {@code 0b} or {@code 0o} integer, or null for any other text. */
  static @Nullable BigInteger integer(String text) {
    String digits = text.strip().replace("_", "").toLowerCase(Locale.ROOT);
    boolean negative = digits.startsWith("-");
    if (negative || digits.startsWith("+")) {
      digits = digits.substring(1);
    }
    int radix = digits.length() > 2 && digits.charAt(0) == '0' ? radix(digits.charAt(1)) : 10;
    if (radix != 10) {
      digits = digits.substring(2);
    }
    for (int i = 0; i < digits.length(); i++) {
      if (Character.digit(digits.charAt(i), radix) < 0) {
        return null;
      }
    }
    return digits.isEmpty() ? null : new BigInteger(negative ? "-" + digits : digits, radix);
  }

  static BigDecimal real(String text, String expected) {
    BigDecimal value;
    try {
      value = new BigDecimal(text.strip());
    } catch (NumberFormatException e) {
      throw new InputException("'" + text + "' is not a number; write " + expected, e);
    }
    if (Math.abs((long) value.scale()) > LARGEST_SCALE) {
      throw new InputException("the exponent of '" + text + "' is out of range");
    }
    return value;
  }

  /** The pattern of an integer, if it fits the width as an unsigned or a signed number. */
  static BigInteger pattern(String text, BigInteger value, int width) {
    BigInteger modulus = BigInteger.ONE.shiftLeft(width);
    if (value.bitLength() + (value.signum() < 0 ? 1 : 0) > width) {
      throw new InputException(
          text.strip()
              + " does not fit in "
              + width
              + (width == 1 ? " bit" : " bits")
              + "; valid: 0 to "
              + modulus.subtract(BigInteger.ONE)
              + ", or down to "
              + modulus.shiftRight(1).negate()
              + " in two's complement");
    }
    return value.mod(modulus);
  }

  private static int radix(char prefix) {
    return switch (prefix) {
      case 'x' -> 16;
      case 'o' -> 8;
      case 'b' -> 2;
      default -> 10;
    };
  }
}
