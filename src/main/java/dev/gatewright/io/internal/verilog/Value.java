package dev.gatewright.io.internal.verilog;

import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What an expression computes, bit by bit. The inputs of each bit's function are the module's nets,
 * the constant ones included.
 *
 * @param bits the bits, least significant first
 * @param fill what a wider context sees above them; null if that depends on signs, which is left to
 *     Yosys
 * @param size a bound on the nodes in any bit's function
 */
record Value(List<Logic> bits, @Nullable Logic fill, long size) {
  static final Logic ZERO = Logic.input(Netlist.ZERO);

  static Value unsigned(List<Logic> bits, long size) {
    return new Value(bits, ZERO, size);
  }

  int width() {
    return bits.size();
  }

  /** The bit at any position, or null where only the rules for signs could tell. */
  @Nullable Logic bit(int position) {
    return position < bits.size() ? bits.get(position) : fill;
  }

  /** Whether the value is not zero. */
  Logic isTrue() {
    return Logic.or(bits);
  }

  /** The bits as 0, 1, x and z with the highest first, or null if they are not all constant. */
  @Nullable String digits() {
    StringBuilder digits = new StringBuilder();
    for (Logic bit : bits) {
      if (bit.op() != Logic.Op.INPUT || bit.pin() > Netlist.FLOATING) {
        return null;
      }
      digits.append("01xz".charAt(bit.pin()));
    }
    return digits.reverse().toString();
  }
}
