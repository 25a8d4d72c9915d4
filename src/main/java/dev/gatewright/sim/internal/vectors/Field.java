package dev.gatewright.sim.internal.vectors;

import dev.gatewright.netlist.Port;
import dev.gatewright.number.FixedFormat;
import dev.gatewright.number.NumberFormat;

/**
 * What a name in a header or an assignment stands for: a port, or one bit of it.
 *
 * @param bit the position of the bit, or {@link #WHOLE}
 */
record Field(Port port, boolean output, int bit) {
  static final int WHOLE = -1;

  String name() {
    return bit == WHOLE ? port.name() : port.bitName(bit);
  }

  NumberFormat format() {
    return bit == WHOLE ? port.format() : FixedFormat.unsigned(1);
  }

  int firstBit() {
    return Math.max(0, bit);
  }

  boolean overlaps(Field other) {
    return port.name().equals(other.port.name())
        && (bit == WHOLE || other.bit == WHOLE || bit == other.bit);
  }
}
