package dev.gatewright.testing;

import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.NetlistAssembler;
import dev.gatewright.netlist.Port;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Seeded circuits from an input {@code a} to an output {@code y}, with nothing folded away. */
public final class RandomNetlists {
  private static final Gate[] GATES = {
    Gate.BUF, Gate.NOT, Gate.AND, Gate.NAND, Gate.OR, Gate.NOR, Gate.XOR, Gate.XNOR, Gate.MUX
  };

  private RandomNetlists() {}

  public static Netlist combinational(long seed, int inputs, int gates, int outputs) {
    return clocked(seed, inputs, gates, outputs, 0);
  }

  /** With rising-edge flip-flops on an input {@code clk}, each starting at 0 or 1. */
  public static Netlist clocked(long seed, int inputs, int gates, int outputs, int registers) {
    Random random = new Random(seed);
    NetlistAssembler circuit = new NetlistAssembler("random");
    int[] a = IntStream.range(0, inputs).map(bit -> circuit.addNet(null)).toArray();
    int[] state = IntStream.range(0, registers).map(bit -> circuit.addNet(null)).toArray();
    circuit.addInput(Port.of("a", Bus.ofNets(a)));
    List<Integer> nets = new ArrayList<>(List.of(Netlist.ZERO, Netlist.ONE));
    IntStream.concat(IntStream.of(state), IntStream.of(a)).forEach(nets::add);
    for (int made = 0; made < gates; made++) {
      Gate gate = GATES[random.nextInt(GATES.length)];
      boolean wide = gate.type().inputs().size() == 2 && random.nextInt(5) == 0;
      CellType type = wide ? gate.type(3 + random.nextInt(2)) : gate.type();
      int[] pins =
          IntStream.rangeClosed(0, type.inputs().size()).map(pin -> pick(nets, random)).toArray();
      pins[pins.length - 1] = circuit.addNet(null);
      circuit.addCell(type, Block.TOP, pins);
      nets.add(pins[pins.length - 1]);
    }
    if (registers > 0) {
      int clock = circuit.addNet(null);
      circuit.addInput(Port.of("clk", Bus.ofNets(clock)));
      CellType[] types = {CellType.flipFlop(Bit.ZERO), CellType.flipFlop(Bit.ONE)};
      for (int q : state) {
        circuit.addCell(types[random.nextInt(2)], Block.TOP, clock, pick(nets, random), q);
      }
    }
    int[] y = IntStream.range(0, outputs).map(bit -> pick(nets, random)).toArray();
    y[0] = nets.get(nets.size() - 1);
    circuit.addOutput(Port.of("y", Bus.ofNets(y)));
    return circuit.build();
  }

  /** Favours recent nets, which makes circuits deep and their paths meet again. */
  private static int pick(List<Integer> nets, Random random) {
    int reach = random.nextBoolean() ? Math.min(8, nets.size()) : nets.size();
    return nets.get(nets.size() - 1 - random.nextInt(reach));
  }
}
