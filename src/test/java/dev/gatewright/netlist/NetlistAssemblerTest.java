package dev.gatewright.netlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.InputException;
import java.util.List;
import org.junit.jupiter.api.Test;

class NetlistAssemblerTest {
  private final NetlistAssembler circuit = new NetlistAssembler("test");
  private final int a = circuit.addNet("a");
  private final int y = circuit.addNet("y");

  @Test
  void joinedNetsBecomeOneWithThePortsName() {
    int alias = circuit.addNet("alias");
    circuit.addCell(Gate.AND.type(), Block.TOP, a, alias, y);
    circuit.addInput(Port.of("in", Bus.ofNets(alias)));
    circuit.connect(alias, a);
    Netlist netlist = circuit.build();
    int net = netlist.input("in").net(0);
    assertThat(netlist.netCount()).isEqualTo(Netlist.FIRST_NET + 2);
    assertThat(netlist.readerCount(net)).isEqualTo(2);
    assertThat(netlist.netName(net)).isEqualTo("in");
  }

  @Test
  void triStateDriversMeetInAJunctionThatIsNoLevel() {
    circuit.addCell(Gate.TRISTATE.type(), Block.TOP, Netlist.ONE, a, y);
    circuit.addCell(Gate.TRISTATE.type(), Block.TOP, Netlist.ZERO, a, y);
    Netlist netlist = circuit.build();
    assertThat(netlist.type(netlist.driver(y)).kind()).isEqualTo(CellType.Kind.JUNCTION);
    assertThat(netlist.order().level(y)).isEqualTo(1);
  }

  @Test
  void twoPlainDriversAreRefused() {
    circuit.addCell(Gate.NOT.type(), Block.TOP, a, y);
    circuit.addCell(Gate.BUF.type(), Block.TOP, a, y);
    assertThatThrownBy(circuit::build)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("y has two drivers");
  }

  @Test
  void aNetKnowsItsDriversOutputAndBlock() {
    NetlistAssembler assembler = new NetlistAssembler("top");
    int block = assembler.addBlock(Block.TOP, "inner");
    int[] nets = {assembler.addNet("a"), assembler.addNet("p"), assembler.addNet("q")};
    int cell =
        assembler.addCell(CellType.blackBox("box", List.of("A"), List.of("P", "Q")), block, nets);
    Netlist netlist = assembler.build();

    assertThat(netlist.pinNets(cell)).containsExactly(nets);
    assertThat(netlist.driverOutput(nets[2])).isEqualTo(1);
    assertThat(netlist.blockOfNet(nets[2])).isEqualTo(block);
    assertThat(netlist.blockOfNet(nets[0])).isEqualTo(Block.TOP);
  }
}
