package dev.gatewright.analysis;

import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.NetlistAssembler;
import dev.gatewright.netlist.Port;
import java.math.BigInteger;
import java.util.function.IntFunction;

/** Plants faults in netlists. */
final class Faults {
  private Faults() {}

  /** A copy whose lowest output bit is wrong for one vector, given for the first inputs. */
  static Netlist wrongOnlyAt(Netlist netlist, BigInteger... trigger) {
    NetlistAssembler copy = copy(netlist, netlist::type);
    int armed = Netlist.ONE;
    for (int input = 0; input < trigger.length; input++) {
      Port port = netlist.inputs().get(input);
      for (int bit = 0; bit < port.width(); bit++) {
        int wanted = trigger[input].testBit(bit) ? Netlist.ONE : Netlist.ZERO;
        armed = gate(copy, Gate.AND, armed, gate(copy, Gate.XNOR, port.net(bit), wanted));
      }
    }
    Port output = netlist.outputs().get(0);
    Bus wrong = Bus.ofNets(gate(copy, Gate.XOR, output.net(0), armed));
    copy.addOutput(output.on(wrong.append(output.bus().slice(1, output.width()))));
    return copy.build();
  }

  /** The inputs and cells of a netlist, with no outputs yet. */
  static NetlistAssembler copy(Netlist netlist, IntFunction<CellType> typeOf) {
    NetlistAssembler copy = NetlistAssembler.withNetsAndBlocksOf(netlist);
    netlist.inputs().forEach(copy::addInput);
    for (int cell = 0; cell < netlist.cellCount(); cell++) {
      int[] pins = new int[netlist.inputCount(cell) + 1];
      for (int pin = 0; pin < netlist.inputCount(cell); pin++) {
        pins[pin] = netlist.inputNet(cell, pin);
      }
      pins[pins.length - 1] = netlist.outputNet(cell, 0);
      copy.addCell(typeOf.apply(cell), Block.TOP, pins);
    }
    return copy;
  }

  private static int gate(NetlistAssembler netlist, Gate gate, int a, int b) {
    int y = netlist.addNet(null);
    netlist.addCell(gate.type(), Block.TOP, a, b, y);
    return y;
  }
}
