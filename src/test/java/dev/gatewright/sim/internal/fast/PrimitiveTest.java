package dev.gatewright.sim.internal.fast;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.NetlistAssembler;
import dev.gatewright.netlist.Port;
import dev.gatewright.sim.BatchSimulator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PrimitiveTest {
  @Test
  void everyFunctionOfThreeInputsIsComputed() {
    for (int table = 0; table < 256; table++) {
      NetlistAssembler circuit = new NetlistAssembler("table");
      int[] nets = IntStream.range(0, 4).map(net -> circuit.addNet(null)).toArray();
      circuit.addInput(Port.of("a", Bus.ofNets(nets[0], nets[1], nets[2])));
      circuit.addOutput(Port.of("y", Bus.ofNets(nets[3])));
      circuit.addCell(CellType.logic("LUT", 3, minterms(table)), Block.TOP, nets);
      BatchSimulator simulator = BatchSimulator.of(circuit.build());
      simulator.inputs().count(0);
      simulator.settle();
      int computed = 0;
      for (int row = 0; row < 8; row++) {
        computed |= simulator.outputs().get(0, 0, row) ? 1 << row : 0;
      }
      assertThat(computed).isEqualTo(table);
    }
  }

  private static Logic minterms(int table) {
    return Logic.or(
        IntStream.range(0, 8)
            .filter(row -> (table >> row & 1) != 0)
            .mapToObj(row -> Logic.and(List.of(literal(row, 0), literal(row, 1), literal(row, 2))))
            .toList());
  }

  private static Logic literal(int row, int pin) {
    return (row >> pin & 1) != 0 ? Logic.input(pin) : Logic.input(pin).not();
  }
}
