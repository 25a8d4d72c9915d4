package dev.gatewright.designs.internal.newton;

import dev.gatewright.blocks.Term;
import dev.gatewright.netlist.Bus;
import dev.gatewright.number.FixedFormat;

/** A bus and the place of its binary point. */
record Fixed(Bus bus, int fractionBits, boolean signed) {
  static final Fixed ZERO = unsigned(Bus.constant(0, 1), 0);
  static final Fixed ONE = unsigned(Bus.constant(1, 1), 0);

  static Fixed unsigned(Bus bus, int fractionBits) {
    return new Fixed(bus, fractionBits, false);
  }

  /** This value rounded down to at most so many fraction bits. */
  Fixed cut(int bits) {
    return bits < fractionBits
        ? new Fixed(bus.shiftRight(fractionBits - bits), bits, signed)
        : this;
  }

  /** This value times a power of two. */
  Fixed scaled(int places) {
    return new Fixed(bus, fractionBits - places, signed);
  }

  /** The bits of an unsigned value, cut or filled with zeros on both sides of the point. */
  Bus aligned(int integerBits, int bits) {
    return cut(bits).bus.shiftLeft(Math.max(0, bits - fractionBits)).resize(integerBits + bits);
  }

  /** The bits as an integer. */
  Term term() {
    return signed ? Term.signed(bus) : Term.unsigned(bus);
  }

  FixedFormat format() {
    return new FixedFormat(bus.width(), fractionBits, signed, false);
  }
}
