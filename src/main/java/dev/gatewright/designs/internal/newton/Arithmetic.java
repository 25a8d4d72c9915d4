package dev.gatewright.designs.internal.newton;

import dev.gatewright.blocks.AdderArchitecture;
import dev.gatewright.blocks.BitHeap;
import dev.gatewright.blocks.MultiplierArchitecture;
import dev.gatewright.blocks.Term;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.number.FixedFormat;

/**
 * Fused multiply-adds, each a block of its own. The sum is exact, and is then cut to the result's
 * format: rounded down, and without the leading bits that the caller knows.
 */
record Arithmetic(CircuitBuilder c, MultiplierArchitecture mul, AdderArchitecture adder) {
  /** {@code a b}. */
  Fixed product(String block, Fixed a, Fixed b, FixedFormat result) {
    return plusProduct(block, Fixed.ZERO, a, b, result);
  }

  /** {@code base + a b}. */
  Fixed plusProduct(String block, Fixed base, Fixed a, Fixed b, FixedFormat result) {
    return c.block(block, () -> fused(base, a, b, false, result));
  }

  /** {@code base - a b}. */
  Fixed minusProduct(String block, Fixed base, Fixed a, Fixed b, FixedFormat result) {
    return c.block(block, () -> fused(base, a, b, true, result));
  }

  private Fixed fused(Fixed base, Fixed a, Fixed b, boolean subtract, FixedFormat result) {
    int productBits = a.fractionBits() + b.fractionBits();
    int bits = Math.max(productBits, Math.max(base.fractionBits(), result.fractionBits()));
    int dropped = bits - result.fractionBits();
    BitHeap heap = new BitHeap(c, dropped + result.width(), mul);
    heap.add(base.term().shifted(bits - base.fractionBits()));
    Term scaled = a.term().shifted(bits - productBits);
    Term first = subtract ? scaled.negated() : scaled;
    if (a.equals(b)) {
      heap.addSquare(first);
    } else {
      heap.addProduct(first, b.term());
    }
    Bus sum = heap.sum(adder).shiftRight(dropped);
    return new Fixed(sum, result.fractionBits(), result.signed());
  }
}
