package dev.gatewright.blocks;

import dev.gatewright.Returned;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;

/** Counts the zeros above a value's highest 1, in a tree of logarithmic depth. */
public final class LeadingZeros {
  /**
   * A value shifted until its top bit is 1.
   *
   * @param value the shifted value; 0 stays 0
   * @param count the number of places, as {@link #count} gives it
   */
  @Returned
  public record Normalized(Bus value, Bus count) {}

  /** The count means nothing when all bits are zero. */
  private record Part(Wire allZero, Bus count) {}

  private LeadingZeros() {}

  /** The count, from 0 up to the value's width, in just enough bits. */
  public static Bus count(CircuitBuilder c, Bus value) {
    // Ones below the value end the count at its width, and fill it up to a power of two.
    int padding = 2 * Integer.highestOneBit(value.width()) - value.width();
    return part(c, Bus.constant(-1, padding).append(value)).count();
  }

  /** Shifts the leading zeros out. */
  public static Normalized normalize(CircuitBuilder c, Bus value) {
    Bus count = count(c, value);
    // Only 0 has a count as large as the width, and 0 need not move.
    int needed = Integer.SIZE - Integer.numberOfLeadingZeros(value.width() - 1);
    return new Normalized(Shifters.left(c, value, count.resize(needed)), count);
  }

  private static Part part(CircuitBuilder c, Bus bits) {
    if (bits.width() == 2) {
      return new Part(c.nor(bits.get(0), bits.get(1)), Bus.of(c.not(bits.top())));
    }
    Part high = part(c, bits.shiftRight(bits.width() / 2));
    Part low = part(c, bits.resize(bits.width() / 2));
    Bus count = c.mux(high.allZero(), high.count(), low.count()).append(high.allZero());
    return new Part(c.and(high.allZero(), low.allZero()), count);
  }
}
