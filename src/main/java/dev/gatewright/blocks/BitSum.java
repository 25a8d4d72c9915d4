package dev.gatewright.blocks;

import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;
import java.util.Arrays;
import java.util.Comparator;

/** The outputs of a full adder, or of a half adder where one input is a constant. */
record BitSum(Wire sum, Wire carry) {
  /** Two XOR gates and a multiplexer. The latest input passes one gate, and the others two. */
  static BitSum of(CircuitBuilder c, Wire a, Wire b, Wire d) {
    Wire[] in = {a, b, d};
    Arrays.sort(in, byArrival(c));
    if (in[0].equals(Wire.ZERO)) {
      return new BitSum(c.xor(in[1], in[2]), c.and(in[1], in[2]));
    } else if (in[0].equals(Wire.ONE)) {
      return new BitSum(c.xnor(in[1], in[2]), c.or(in[1], in[2]));
    }
    Wire differ = c.xor(in[0], in[1]);
    return new BitSum(c.xor(differ, in[2]), c.mux(differ, in[0], in[2]));
  }

  /** Constants first, then by level. */
  static Comparator<Wire> byArrival(CircuitBuilder c) {
    return Comparator.comparingInt(wire -> wire.isConstant() ? -1 : c.level(wire));
  }
}
