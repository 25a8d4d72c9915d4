package dev.gatewright.sim.internal.vectors;

import dev.gatewright.number.NumberFormat;
import java.math.BigInteger;

/** How a port's value is printed. Each form reads back as the same value. */
public enum Radix {
  /** Unsigned decimal. */
  DEC,
  /** With {@code 0x}, and x or z for a digit with such a bit. */
  HEX,
  /** With {@code 0b}, which shows every bit's state. */
  BIN,
  /** Decimal in two's complement. */
  SIGNED,
  /** The number that the port's format makes of the bits. */
  REAL;

  /** The value of one port in an array of bits. */
  public String text(PortBits ports, int port, byte[] bits) {
    StringBuilder text = new StringBuilder();
    append(text, ports, port, bits);
    return text.toString();
  }

  void append(StringBuilder text, PortBits ports, int port, byte[] bits) {
    int from = ports.offset(port);
    int to = ports.offset(port + 1);
    if (to - from == 1) {
      text.append(symbol(bits[from]));
    } else if (this == HEX || this == BIN) {
      appendDigits(text.append(this == HEX ? "0x" : "0b"), bits, from, to);
    } else if (!Row.isKnown(bits, from, to)) {
      text.append(unknown(bits, from, to));
    } else if (this == DEC && to - from < Long.SIZE) {
      text.append(smallPattern(bits, from, to));
    } else {
      text.append(number(ports.ports().get(port).format(), pattern(bits, from, to)));
    }
  }

  private String number(NumberFormat format, BigInteger pattern) {
    if (this == REAL) {
      return format.format(pattern);
    }
    boolean negative = this == SIGNED && pattern.testBit(format.width() - 1);
    return (negative ? pattern.subtract(BigInteger.ONE.shiftLeft(format.width())) : pattern)
        .toString();
  }

  private void appendDigits(StringBuilder text, byte[] bits, int from, int to) {
    int size = this == HEX ? 4 : 1;
    for (int low = from + (to - from - 1) / size * size; low >= from; low -= size) {
      int high = Math.min(to, low + size);
      text.append(
          Row.isKnown(bits, low, high)
              ? Character.forDigit((int) smallPattern(bits, low, high), 16)
              : unknown(bits, low, high));
    }
  }

  private static char symbol(byte bit) {
    return "01xz-x".charAt(bit);
  }

  private static char unknown(byte[] bits, int from, int to) {
    for (int bit = from; bit < to; bit++) {
      if (bits[bit] != bits[from]) {
        return 'x';
      }
    }
    return symbol(bits[from]);
  }

  private static long smallPattern(byte[] bits, int from, int to) {
    long value = 0;
    for (int bit = to - 1; bit >= from; bit--) {
      value = value << 1 | bits[bit];
    }
    return value;
  }

  private static BigInteger pattern(byte[] bits, int from, int to) {
    byte[] magnitude = new byte[(to - from + 7) / 8];
    for (int i = 0, low = from; low < to; i++, low += 8) {
      magnitude[magnitude.length - 1 - i] = (byte) smallPattern(bits, low, Math.min(to, low + 8));
    }
    return new BigInteger(1, magnitude);
  }
}
