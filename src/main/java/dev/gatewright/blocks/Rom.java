package dev.gatewright.blocks;

import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** A table of constants as minimized logic. */
public final class Rom {
  private record Column(int inputs, BitSet ones) {}

  private final CircuitBuilder c;
  private final Bus address;
  private final Map<Column, Wire> made = new HashMap<>();

  private Rom(CircuitBuilder c, Bus address) {
    this.c = c;
    this.address = address;
  }

  /** The low {@code width} bits of the word at an address. Every address needs a word. */
  public static Bus lookup(CircuitBuilder c, Bus address, long[] words, int width) {
    if (address.width() > 30 || words.length != 1 << address.width() || width > Long.SIZE) {
      throw new IllegalArgumentException(
          words.length + " words of " + width + " bits for " + address.width() + " address bits");
    }
    Rom rom = new Rom(c, address);
    return Bus.generate(
        width,
        bit -> {
          BitSet ones = new BitSet();
          for (int at = 0; at < words.length; at++) {
            ones.set(at, (words[at] >>> bit & 1) != 0);
          }
          return rom.build(new Column(address.width(), ones));
        });
  }

  private Wire build(Column column) {
    if (column.inputs() == 0) {
      return Wire.of(column.ones().get(0));
    }
    Wire wire = made.get(column);
    if (wire == null) {
      int top = column.inputs() - 1;
      Wire low = build(new Column(top, column.ones().get(0, 1 << top)));
      Wire high = build(new Column(top, column.ones().get(1 << top, 2 << top)));
      wire = c.mux(address.get(top), low, high);
      made.put(column, wire);
    }
    return wire;
  }
}
