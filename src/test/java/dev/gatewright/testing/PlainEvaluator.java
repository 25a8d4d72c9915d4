package dev.gatewright.testing;

import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import java.math.BigInteger;
import java.util.List;

/**
 * Evaluates combinational logic one vector at a time, too simply to share a fault with an engine.
 */
public final class PlainEvaluator {
  private static final Logic.Algebra BITS =
      new Logic.Algebra() {
        @Override
        public int constant(boolean value) {
          return value ? 1 : 0;
        }

        @Override
        public int not(int a) {
          return a ^ 1;
        }

        @Override
        public int and(int a, int b) {
          return a & b;
        }
      };

  private PlainEvaluator() {}

  /** The outputs' patterns, from the inputs' patterns in port order. */
  public static List<BigInteger> outputs(Netlist netlist, BigInteger... inputs) {
    int[] values = new int[netlist.netCount()];
    values[Netlist.ONE] = 1;
    for (int port = 0; port < netlist.inputs().size(); port++) {
      for (int bit = 0; bit < netlist.inputs().get(port).width(); bit++) {
        values[netlist.inputs().get(port).net(bit)] = inputs[port].testBit(bit) ? 1 : 0;
      }
    }
    for (int position = 0; position < netlist.order().size(); position++) {
      int cell = netlist.order().cell(position);
      int[] pins = new int[netlist.inputCount(cell)];
      for (int pin = 0; pin < pins.length; pin++) {
        pins[pin] = values[netlist.inputNet(cell, pin)];
      }
      for (int output = 0; output < netlist.outputCount(cell); output++) {
        values[netlist.outputNet(cell, output)] =
            netlist.type(cell).function(output).apply(BITS, pins, 0);
      }
    }
    return netlist.outputs().stream().map(port -> pattern(port, values)).toList();
  }

  private static BigInteger pattern(Port port, int[] values) {
    BigInteger pattern = BigInteger.ZERO;
    for (int bit = 0; bit < port.width(); bit++) {
      pattern = values[port.net(bit)] == 1 ? pattern.setBit(bit) : pattern;
    }
    return pattern;
  }
}
