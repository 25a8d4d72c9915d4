package dev.gatewright.blocks;

import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;
import java.util.ArrayList;
import java.util.List;

/** The adders made of ripple groups. No carry enters their lowest column. */
final class GroupedAdders {
  private GroupedAdders() {}

  /** Equal groups of about sqrt(n / 2) columns, which gives the least true delay. */
  static Bus skip(CircuitBuilder c, List<Span> columns) {
    int size = Math.max(2, (int) Math.round(Math.sqrt(columns.size() / 2.0)));
    Bus sum = ripple(c, group(columns, 0, size), Wire.ZERO);
    for (int from = size; from < columns.size(); from += size) {
      List<Span> group = group(columns, from, size);
      Bus rippled = ripple(c, group, sum.top());
      Wire passes = Trees.and(c, Bus.generate(group.size(), bit -> group.get(bit).propagates()));
      Wire carry = group.size() == 1 ? rippled.top() : c.mux(passes, rippled.top(), sum.top());
      sum = sum.slice(0, from).append(rippled.resize(group.size())).append(carry);
    }
    return sum;
  }

  /** Groups of 2, 2, 3, 4 and more columns, so that each is ready as its carry arrives. */
  static Bus select(CircuitBuilder c, List<Span> columns) {
    int size = 2;
    Bus sum = ripple(c, group(columns, 0, size), Wire.ZERO);
    for (int from = size; from < columns.size(); from += size++) {
      List<Span> group = group(columns, from, size);
      Bus chosen = c.mux(sum.top(), ripple(c, group, Wire.ZERO), ripple(c, group, Wire.ONE));
      sum = sum.slice(0, from).append(chosen);
    }
    return sum;
  }

  private static List<Span> group(List<Span> columns, int from, int size) {
    return columns.subList(from, Math.min(columns.size(), from + size));
  }

  private static Bus ripple(CircuitBuilder c, List<Span> group, Wire carryIn) {
    List<Wire> sum = new ArrayList<>();
    Wire carry = carryIn;
    for (Span column : group) {
      sum.add(c.xor(column.propagates(), carry));
      carry = column.carryOut(c, carry);
    }
    return Bus.of(sum).append(carry);
  }
}
