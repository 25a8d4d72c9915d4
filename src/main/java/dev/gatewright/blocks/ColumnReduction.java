package dev.gatewright.blocks;

import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Sketch;
import dev.gatewright.netlist.Wire;
import java.util.ArrayList;
import java.util.List;

/**
 * Reduces each column to two bits with the fewest adders: full adders, and one half adder if the
 * count is odd. For a product those are exactly Dadda's adders. They are wired by arrival, not
 * stage by stage, so a late bit passes few of them.
 */
final class ColumnReduction {
  private ColumnReduction() {}

  static List<Bus> reduce(CircuitBuilder c, List<Bus> rows, int width) {
    c.sketch(new Sketch.Dots(DaddaStages.of(Rows.heights(rows, width))));
    List<Wire> first = new ArrayList<>();
    List<Wire> second = new ArrayList<>();
    List<Wire> carries = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      List<Wire> bits = Rows.column(rows, column);
      bits.addAll(carries);
      carries.clear();
      while (bits.size() > 2) {
        BitSum added = addEarliest(c, bits);
        bits.add(added.sum());
        carries.add(added.carry());
      }
      first.add(bits.isEmpty() ? Wire.ZERO : bits.get(0));
      second.add(bits.size() < 2 ? Wire.ZERO : bits.get(1));
    }
    return List.of(Bus.of(first), Bus.of(second));
  }

  /** Takes the two earliest bits and, for the fast pin, the latest that does not hold them up. */
  private static BitSum addEarliest(CircuitBuilder c, List<Wire> bits) {
    boolean half = bits.size() % 2 == 1;
    bits.sort(BitSum.byArrival(c));
    Wire a = bits.remove(0);
    Wire b = bits.remove(0);
    if (half) {
      return BitSum.of(c, a, b, Wire.ZERO);
    }
    int inTime = c.level(b) + (a.isConstant() ? 0 : 1);
    int third = 0;
    while (third + 1 < bits.size() && c.level(bits.get(third + 1)) <= inTime) {
      third++;
    }
    return BitSum.of(c, a, b, bits.remove(third));
  }
}
