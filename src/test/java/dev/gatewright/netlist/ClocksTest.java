package dev.gatewright.netlist;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClocksTest {
  private final NetlistAssembler circuit = new NetlistAssembler("clocked");

  @Test
  void anyInputThatReachesAClockPinThroughInvertersIsAClock() {
    int inverted = circuit.addNet(null);
    circuit.addCell(Gate.NOT.type(), Block.TOP, input("phi"), inverted);
    flipFlop(inverted, input("clock_data"));
    assertClocks("phi");
  }

  @ParameterizedTest
  @ValueSource(strings = {"go", "clk_en", "en_clk", "clock_gate", "CLKSEL"})
  void theEnableOfAGatedClockIsData(String enable) {
    int gated = circuit.addNet(null);
    circuit.addCell(Gate.AND.type(), Block.TOP, input("sys_clk"), input(enable), gated);
    flipFlop(gated, input("d"));
    assertClocks("sys_clk");
  }

  @Test
  void aClockThatNothingReadsCountsOnlyBesideRegisters() {
    input("clk");
    flipFlop(Netlist.GLOBAL_CLOCK, input("d"));
    assertClocks("clk");

    CircuitBuilder c = new CircuitBuilder("combinational");
    c.input("clk");
    assertThat(Clocks.of(c.build()).ports()).isEmpty();
  }

  private int input(String name) {
    int net = circuit.addNet(null);
    circuit.addInput(Port.of(name, Bus.ofNets(net)));
    return net;
  }

  private void flipFlop(int clock, int data) {
    circuit.addCell(CellType.flipFlop(Bit.ZERO), Block.TOP, clock, data, circuit.addNet(null));
  }

  private void assertClocks(String name) {
    Netlist netlist = circuit.build();
    Clocks clocks = Clocks.of(netlist);
    assertThat(clocks.ports()).containsExactly(netlist.input(name));
    assertThat(clocks.dataInputs())
        .hasSize(netlist.inputs().size() - 1)
        .doesNotContain(netlist.input(name));
  }
}
