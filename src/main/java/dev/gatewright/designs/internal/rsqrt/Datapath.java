package dev.gatewright.designs.internal.rsqrt;

import dev.gatewright.blocks.AdderArchitecture;
import dev.gatewright.blocks.BitHeap;
import dev.gatewright.blocks.MultiplierArchitecture;
import dev.gatewright.blocks.Rom;
import dev.gatewright.blocks.Term;
import dev.gatewright.model.ExactFunction;
import dev.gatewright.model.Step;
import dev.gatewright.model.internal.rsqrt.TruncatedProduct;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.number.FixedFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;

/** A unit under construction: its builder, its choice of arithmetic, and the values it shows. */
final class Datapath {
  final CircuitBuilder c = new CircuitBuilder("rsqrt");
  final AdderArchitecture adder;
  private final MultiplierArchitecture mul;
  private final List<Step> steps = new ArrayList<>();

  Datapath(MultiplierArchitecture mul, AdderArchitecture adder) {
    this.mul = mul;
    this.adder = adder;
  }

  BitHeap heap(int width) {
    return new BitHeap(c, width, mul);
  }

  /** The low bits of a truncated product. The early operand forms the rows, or is recoded. */
  Bus product(TruncatedProduct product, Bus late, Bus early, int width) {
    return heap(width).addProduct(cut(product, late), Term.unsigned(early)).sum(adder);
  }

  Bus square(TruncatedProduct square, Bus x, int width) {
    return heap(width).addSquare(cut(square, x)).sum(adder);
  }

  /** An unsigned operand, placed so that the product's last place is a heap's column 0. */
  static Term cut(TruncatedProduct product, Bus operand) {
    return Term.unsigned(operand).shifted(-product.cutoff());
  }

  Bus rom(Bus address, IntToLongFunction word, int width) {
    long[] words = new long[1 << address.width()];
    for (int at = 0; at < words.length; at++) {
      words[at] = word.applyAsLong(at);
    }
    return Rom.lookup(c, address, words, width);
  }

  /** Makes an unsigned value a step of the unit's explanation. */
  Bus show(String name, Bus value, int fractionBits, String meaning) {
    return show(Step.of(name, meaning), value, FixedFormat.unsigned(value.width(), fractionBits));
  }

  /** As {@link #show}, for a value whose error against 1/sqrt(b) is worth measuring. */
  Bus showEstimate(String name, Bus value, int fractionBits, String meaning) {
    Step step = Step.of(name, meaning).approximating(ExactFunction.RSQRT, "b");
    return show(step, value, FixedFormat.unsigned(value.width(), fractionBits));
  }

  Bus show(Step step, Bus value, FixedFormat format) {
    steps.add(step);
    return c.probe(step.value(), value, format);
  }

  List<Step> steps() {
    return List.copyOf(steps);
  }
}
