package dev.gatewright.netlist;

import dev.gatewright.number.FixedFormat;
import dev.gatewright.number.NumberFormat;
import dev.gatewright.number.Operand;
import java.util.ArrayList;
import java.util.List;

/**
 * A named bus of a netlist: an input, an output or a probe on an inner value.
 *
 * @param name the name without an index
 * @param bus its nets, least significant first
 * @param format what its bits mean
 * @param indices the index that the source gave each bit, such as 2, 3, 4 for {@code [4:2]}; empty
 *     for one bit that has no index
 */
public record Port(String name, Bus bus, NumberFormat format, List<Integer> indices) {
  /** Checks that the widths agree. */
  public Port {
    indices = List.copyOf(indices);
    if (format.width() != bus.width() || Math.max(1, indices.size()) != bus.width()) {
      throw new IllegalArgumentException("the widths of port " + name + " differ");
    }
  }

  /** An unsigned port indexed from 0. */
  public static Port of(String name, Bus bus) {
    return of(name, bus, FixedFormat.unsigned(bus.width()));
  }

  /** A port indexed from 0, or with no index if it is one bit wide. */
  public static Port of(String name, Bus bus, NumberFormat format) {
    List<Integer> indices = new ArrayList<>();
    for (int bit = 0; bit < bus.width() && bus.width() > 1; bit++) {
      indices.add(bit);
    }
    return new Port(name, bus, format, indices);
  }

  /** The number of bits. */
  public int width() {
    return bus.width();
  }

  /** The net of the bit at a position, counted from the least significant. */
  public int net(int bit) {
    return bus.net(bit);
  }

  /** The name of the bit at a position, such as {@code a[3]}. */
  public String bitName(int bit) {
    return indices.isEmpty() ? name : name + "[" + indices.get(bit) + "]";
  }

  /** The name and format, without the nets. */
  public Operand operand() {
    return new Operand(name, format);
  }

  /** This port on other nets. */
  public Port on(Bus other) {
    return new Port(name, other, format, indices);
  }
}
