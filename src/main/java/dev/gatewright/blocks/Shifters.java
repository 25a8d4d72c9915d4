package dev.gatewright.blocks;

import dev.gatewright.Returned;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Barrel shifters: one row of multiplexers for each bit of the amount, its earliest bit first. The
 * result is as wide as the value, and the amount may exceed that width.
 */
public final class Shifters {
  /**
   * The result of a right shift that remembers what it lost.
   *
   * @param value the shifted value
   * @param sticky whether any 1 was shifted out
   */
  @Returned
  public record Shifted(Bus value, Wire sticky) {}

  private Shifters() {}

  /** Shifts toward the top, with zeros coming in. */
  public static Bus left(CircuitBuilder c, Bus value, Bus amount) {
    Bus result = value;
    for (int bit : earliestFirst(c, amount)) {
      Bus moved = result.shiftLeft(places(bit, value)).resize(value.width());
      result = c.mux(amount.get(bit), result, moved);
    }
    return result;
  }

  /** Shifts toward bit 0, with zeros coming in. */
  public static Bus right(CircuitBuilder c, Bus value, Bus amount) {
    return right(c, value, amount, Wire.ZERO).value();
  }

  /** Shifts toward bit 0, with copies of the top bit coming in. */
  public static Bus rightSigned(CircuitBuilder c, Bus value, Bus amount) {
    return right(c, value, amount, value.top()).value();
  }

  /** Shifts toward bit 0, with zeros coming in, and ORs the bits that fall out. */
  public static Shifted rightSticky(CircuitBuilder c, Bus value, Bus amount) {
    return right(c, value, amount, Wire.ZERO);
  }

  /** Rotates toward the top. */
  public static Bus rotateLeft(CircuitBuilder c, Bus value, Bus amount) {
    int width = value.width();
    Bus result = value;
    for (int bit : earliestFirst(c, amount)) {
      int kept = width - BigInteger.ONE.shiftLeft(bit).mod(BigInteger.valueOf(width)).intValue();
      result = c.mux(amount.get(bit), result, result.shiftRight(kept).append(result.resize(kept)));
    }
    return result;
  }

  private static Shifted right(CircuitBuilder c, Bus value, Bus amount, Wire fill) {
    Bus result = value;
    List<Wire> lost = new ArrayList<>();
    for (int bit : earliestFirst(c, amount)) {
      int places = places(bit, value);
      lost.add(c.and(amount.get(bit), Trees.or(c, result.resize(places))));
      Bus moved = result.shiftRight(places).append(Bus.generate(places, unused -> fill));
      result = c.mux(amount.get(bit), result, moved);
    }
    return new Shifted(result, Trees.or(c, Bus.of(lost)));
  }

  private static int places(int bit, Bus value) {
    return (int) Math.min(value.width(), 1L << Math.min(bit, Integer.SIZE));
  }

  private static List<Integer> earliestFirst(CircuitBuilder c, Bus amount) {
    List<Integer> bits = new ArrayList<>();
    for (int bit = amount.width() - 1; bit >= 0; bit--) {
      bits.add(bit);
    }
    bits.sort(Comparator.comparing(amount::get, BitSum.byArrival(c)));
    return bits;
  }
}
