package dev.gatewright.blocks;

import dev.gatewright.Returned;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;

/**
 * The outputs of a tree comparator. Those that go unused cost nothing.
 *
 * @param less whether {@code a < b}
 * @param equal whether {@code a == b}
 * @param greater whether {@code a > b}
 */
@Returned
public record Comparison(Wire less, Wire equal, Wire greater) {
  /** Compares unsigned values of any two widths. */
  public static Comparison unsigned(CircuitBuilder c, Bus a, Bus b) {
    int width = Math.max(a.width(), b.width());
    Span all = span(c, a.resize(width), b.resize(width));
    Wire greater = all.carryOut(c, Wire.ZERO);
    return new Comparison(c.nor(all.propagates(), all.decided()), all.propagates(), greater);
  }

  /** Compares two's complement values of any two widths. */
  public static Comparison signed(CircuitBuilder c, Bus a, Bus b) {
    // A sign bit counts against its own side, which is the same as counting for the other.
    int below = Math.max(a.width(), b.width()) - 1;
    return unsigned(c, a.signExtend(below).append(b.top()), b.signExtend(below).append(a.top()));
  }

  /** The columns of {@code a - b} propagate where the bits are equal. */
  private static Span span(CircuitBuilder c, Bus a, Bus b) {
    if (a.width() == 1) {
      return Span.subtracting(c, a.get(0), b.get(0));
    }
    int half = a.width() / 2;
    Span lower = span(c, a.resize(half), b.resize(half));
    return span(c, a.shiftRight(half), b.shiftRight(half)).above(c, lower);
  }
}
