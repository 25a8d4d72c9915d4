package dev.gatewright.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.io.internal.export.Wires;
import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Clocks;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.NetlistAssembler;
import dev.gatewright.netlist.Port;
import dev.gatewright.netlist.Wire;
import dev.gatewright.sim.EventSimulator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Compares netlists by what the event engine makes of them. */
final class Behaviour {
  private static final int CYCLES = 48;

  private Behaviour() {}

  /** Ports are matched by position, since a format may rename them. Only known bits must agree. */
  static void assertAlike(Netlist actual, Netlist expected) {
    String wanted = trace(expected);
    assertThat(wanted).containsAnyOf("0", "1");
    assertThat(trace(actual)).matches(wanted.replace('x', '.'));
  }

  /**
   * A netlist with its ports sorted and grouped as another's, matched by the names of their bits.
   */
  static Netlist withPortsOf(Netlist model, Netlist netlist) {
    NetlistAssembler copy = NetlistAssembler.withNetsAndBlocksOf(netlist);
    Wires wires = new Wires(netlist);
    for (int cell = 0; cell < netlist.cellCount(); cell++) {
      if (netlist.type(cell).kind() != CellType.Kind.JUNCTION) {
        copy.addCell(netlist.type(cell), Block.TOP, wires.pins(cell));
      }
    }
    model.inputs().forEach(port -> copy.addInput(match(port, netlist.inputs())));
    model.outputs().forEach(port -> copy.addOutput(match(port, netlist.outputs())));
    return copy.build();
  }

  private static Port match(Port wanted, List<Port> ports) {
    Map<String, Integer> nets = new HashMap<>();
    for (Port port : ports) {
      IntStream.range(0, port.width()).forEach(bit -> nets.put(port.bitName(bit), port.net(bit)));
    }
    List<String> names = IntStream.range(0, wanted.width()).mapToObj(wanted::bitName).toList();
    assertThat(nets.keySet()).containsAll(names);
    return wanted.on(Bus.ofNets(names.stream().mapToInt(nets::get).toArray()));
  }

  private static String trace(Netlist netlist) {
    Random random = new Random(1);
    EventSimulator simulator = EventSimulator.of(netlist);
    StringBuilder trace = new StringBuilder();
    for (int cycle = 0; cycle < CYCLES; cycle++) {
      nets(Clocks.of(netlist).dataInputs())
          .forEach(net -> simulator.set(net, Bit.of(random.nextBoolean())));
      simulator.settle();
      nets(netlist.outputs()).forEach(net -> trace.append(simulator.value(net).symbol()));
      trace.append(' ');
      simulator.clock();
    }
    return trace.toString();
  }

  private static IntStream nets(List<Port> ports) {
    return ports.stream().flatMap(port -> port.bus().wires().stream()).mapToInt(Wire::net);
  }
}
