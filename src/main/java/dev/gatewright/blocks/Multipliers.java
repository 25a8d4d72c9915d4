package dev.gatewright.blocks;

import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;

/** Whole products and squares. Truncated and fused ones are built on a {@link BitHeap}. */
public final class Multipliers {
  private Multipliers() {}

  /** The product of unsigned operands, as wide as both together. */
  public static Bus multiply(
      CircuitBuilder c, Bus a, Bus b, MultiplierArchitecture tree, AdderArchitecture adder) {
    BitHeap heap = new BitHeap(c, a.width() + b.width(), tree);
    return heap.addProduct(Term.unsigned(a), Term.unsigned(b)).sum(adder);
  }

  /** The product of two's complement operands, as wide as both together. */
  public static Bus multiplySigned(
      CircuitBuilder c, Bus a, Bus b, MultiplierArchitecture tree, AdderArchitecture adder) {
    BitHeap heap = new BitHeap(c, a.width() + b.width(), tree);
    return heap.addProduct(Term.signed(a), Term.signed(b)).sum(adder);
  }

  /** The square of an unsigned operand, twice as wide. */
  public static Bus square(
      CircuitBuilder c, Bus x, MultiplierArchitecture tree, AdderArchitecture adder) {
    return new BitHeap(c, 2 * x.width(), tree).addSquare(Term.unsigned(x)).sum(adder);
  }
}
