package dev.gatewright.blocks;

import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;

/**
 * What some adjacent columns of an addition do to a carry: they pass it on, or they decide it.
 * Since {@code decided} matters only when nothing is passed on, an operand's own bit can stand for
 * the usual generate signal, and one multiplexer does the work of the usual AND and OR.
 */
record Span(Wire propagates, Wire decided) {
  /** The column that adds two bits. */
  static Span adding(CircuitBuilder c, Wire a, Wire b) {
    boolean takeB = b.isConstant() || (!a.isConstant() && c.level(b) < c.level(a));
    return new Span(c.xor(a, b), takeB ? b : a);
  }

  /** The column that adds {@code a} and the inverse of {@code b}. */
  static Span subtracting(CircuitBuilder c, Wire a, Wire b) {
    return b.isConstant() ? adding(c, a, c.not(b)) : new Span(c.xnor(a, b), a);
  }

  Wire carryOut(CircuitBuilder c, Wire carryIn) {
    return c.mux(propagates, decided, carryIn);
  }

  /** This span joined with the one just below it. */
  Span above(CircuitBuilder c, Span lower) {
    return new Span(c.and(propagates, lower.propagates), carryOut(c, lower.decided));
  }
}
