package dev.gatewright.number;

/**
 * A named input or output, seen as a number.
 *
 * @param name the port's name
 * @param format what its bits mean
 */
public record Operand(String name, NumberFormat format) {
  /** An unsigned integer operand. */
  public static Operand unsigned(String name, int width) {
    return new Operand(name, FixedFormat.unsigned(width));
  }

  /** The number of bits. */
  public int width() {
    return format.width();
  }
}
