package dev.gatewright.designs.internal.rsqrt;

import dev.gatewright.blocks.Term;
import dev.gatewright.model.internal.rsqrt.Quadratic;
import dev.gatewright.model.internal.rsqrt.Quadratic.Products;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;

/** The mantissa by interpolation: a ROM and a squarer side by side, then one sum of products. */
final class QuadraticGates {
  private record Word(Bus c0, Bus c1, Bus c2) {}

  private QuadraticGates() {}

  /** The rounded mantissa, with two integer bits. */
  static Bus mantissa(Datapath path, Quadratic unit, Bus operand) {
    CircuitBuilder c = path.c;
    Products products = unit.products();
    Word word = c.block("rom", () -> word(path, unit, operand.shiftRight(unit.v().width())));
    Bus v = c.not(operand.resize(unit.v().width()));
    path.show("v", v, unit.fractionBits(), "from m up to its segment's end");
    Bus square = c.block("square", () -> path.square(products.square(), v, products.squareWidth()));
    path.show("square", square, products.square().fractionBits(), "v^2");
    int sumBits = products.linear().fractionBits();
    Term c0 = Term.unsigned(word.c0()).shifted(sumBits - unit.c0().format().fractionBits());
    Bus sum =
        c.block(
            "polynomial",
            () ->
                path.heap(sumBits + 2)
                    .add(c0)
                    .addProduct(Datapath.cut(products.linear(), word.c1()), Term.unsigned(v))
                    .addProduct(Datapath.cut(products.curve(), square), Term.unsigned(word.c2()))
                    .sum(path.adder));
    Bus cut = sum.shiftRight(sumBits - unit.fractionBits());
    return path.show("mantissa", cut, unit.fractionBits(), "c0 + c1 v + c2 v^2, cut");
  }

  private static Word word(Datapath path, Quadratic unit, Bus address) {
    path.show("address", address, 0, "the last bit of e, then the first of m");
    int c1At = unit.c2().format().width();
    int c0At = c1At + unit.c1().format().width();
    Bus word =
        path.rom(
            address,
            at -> unit.c0().at(at) << c0At | unit.c1().at(at) << c1At | unit.c2().at(at),
            c0At + unit.c0().format().width());
    return new Word(
        path.show(
            "c0",
            word.shiftRight(c0At),
            unit.c0().format().fractionBits(),
            "the value at the segment's end, plus half an ulp"),
        path.show(
            "c1", word.slice(c1At, c0At), unit.c1().format().fractionBits(), "the factor of v"),
        path.show("c2", word.resize(c1At), unit.c2().format().fractionBits(), "the factor of v^2"));
  }
}
