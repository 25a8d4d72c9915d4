package dev.gatewright.blocks;

import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * A table of constants as minimized logic. Each output bit is split on the high address bits by
 * multiplexers, with equal and opposite parts made once. What is left depends on the six low
 * address bits, and is composed from the gates that earlier parts have paid for.
 */
public final class Rom {
  /** The search takes quadratic time, so tables with more address bits are only split. */
  private static final int LARGEST_SEARCHED = 9;

  /** The values of one output bit over the low {@code inputs} address bits. */
  private record Column(int inputs, BitSet ones) {
    Column half(int which) {
      int size = 1 << (inputs - 1);
      return new Column(inputs - 1, ones.get(which * size, (which + 1) * size));
    }

    Column inverse() {
      BitSet zeros = (BitSet) ones.clone();
      zeros.flip(0, 1 << inputs);
      return new Column(inputs, zeros);
    }
  }

  private final CircuitBuilder c;
  private final Bus address;
  private final int pooledInputs;
  private final FunctionPool pool;
  private final Map<Column, Wire> made = new HashMap<>();

  private Rom(CircuitBuilder c, Bus address) {
    this.c = c;
    this.address = address;
    pooledInputs =
        address.width() > LARGEST_SEARCHED ? 1 : Math.min(address.width(), FunctionPool.INPUTS);
    pool = new FunctionPool(c, address.slice(0, pooledInputs));
  }

  /** The low {@code width} bits of the word at an address. Every address needs a word. */
  public static Bus lookup(CircuitBuilder c, Bus address, long[] words, int width) {
    if (address.width() > 30 || words.length != 1 << address.width() || width > Long.SIZE) {
      throw new IllegalArgumentException(
          words.length + " words of " + width + " bits for " + address.width() + " address bits");
    }
    Rom rom = new Rom(c, address);
    Wire[] word = new Wire[width];
    // High bits are the simplest in a smooth table, and their gates serve the low ones.
    for (int bit = width - 1; bit >= 0; bit--) {
      BitSet ones = new BitSet();
      for (int at = 0; at < words.length; at++) {
        ones.set(at, (words[at] >>> bit & 1) != 0);
      }
      word[bit] = rom.wire(new Column(address.width(), ones));
    }
    return Bus.of(word);
  }

  private Wire wire(Column column) {
    Wire wire = made.get(column);
    if (wire == null) {
      Wire inverse = made.get(column.inverse());
      wire = inverse == null ? build(column) : c.not(inverse);
      made.put(column, wire);
    }
    return wire;
  }

  private Wire build(Column column) {
    if (column.inputs() <= pooledInputs) {
      return pool.wire(column.ones().isEmpty() ? 0 : column.ones().toLongArray()[0]);
    }
    Wire select = address.get(column.inputs() - 1);
    Wire low = wire(column.half(0));
    return column.half(1).equals(column.half(0).inverse())
        ? c.xor(select, low)
        : c.mux(select, low, wire(column.half(1)));
  }
}
