package dev.gatewright.analysis;

import dev.gatewright.Returned;
import dev.gatewright.number.FixedFormat;
import dev.gatewright.number.Operand;
import java.math.BigInteger;

/**
 * The value of a port, or of a part of the ports, in one vector.
 *
 * @param port its name and format
 * @param bits its pattern, with 0 for an unknown bit
 * @param unknown which bits are x or z
 */
@Returned
public record PortValue(Operand port, BigInteger bits, BigInteger unknown) {
  /** A value with no unknown bit. */
  public PortValue(Operand port, BigInteger bits) {
    this(port, bits, BigInteger.ZERO);
  }

  /** The pattern in hex, or in binary if it has unknown bits, which show as x. */
  public String pattern() {
    if (unknown.signum() == 0) {
      String digits = bits.toString(16);
      return "0x" + "0".repeat(Math.max(0, (port.width() + 3) / 4 - digits.length())) + digits;
    }
    StringBuilder digits = new StringBuilder("0b");
    for (int bit = port.width() - 1; bit >= 0; bit--) {
      digits.append(unknown.testBit(bit) ? 'x' : bits.testBit(bit) ? '1' : '0');
    }
    return digits.toString();
  }

  /** The pattern, and then the number that it stands for if that adds anything. */
  public String text() {
    boolean obvious =
        port.format().equals(FixedFormat.unsigned(port.width())) && bits.bitLength() < 4;
    return unknown.signum() != 0 || obvious
        ? pattern()
        : pattern() + " (" + port.format().format(bits) + ")";
  }

  @Override
  public String toString() {
    return port.name() + " = " + text();
  }
}
