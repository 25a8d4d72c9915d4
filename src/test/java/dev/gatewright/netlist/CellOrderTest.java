package dev.gatewright.netlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.InputException;
import dev.gatewright.testing.RandomNetlists;
import java.util.BitSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CellOrderTest {
  @Property(tries = 30, seed = "1")
  void everyGateFollowsItsDriversAndIsOneLevelPastTheLatest(@ForAll long seed) {
    Netlist netlist = RandomNetlists.clocked(seed, 5, 60, 4, 3);
    CellOrder order = netlist.order();
    BitSet placed = new BitSet();
    for (int position = 0; position < order.size(); position++) {
      int cell = order.cell(position);
      int latest = 0;
      for (int input = 0; input < netlist.inputCount(cell); input++) {
        int net = netlist.inputNet(cell, input);
        int driver = netlist.driver(net);
        boolean source = driver == Netlist.NO_CELL || !netlist.type(driver).isCombinational();
        assertThat(source || placed.get(driver)).isTrue();
        latest = Math.max(latest, order.level(net));
      }
      assertThat(order.level(netlist.outputNet(cell, 0))).isEqualTo(latest + 1);
      placed.set(cell);
    }
    assertThat(placed.cardinality()).isEqualTo(60);
  }

  @Test
  void aVeryDeepChainListedBackwardsIsOrdered() {
    int depth = 100_000;
    NetlistAssembler chain = new NetlistAssembler("chain");
    int end = chain.addNet(null);
    int net = end;
    for (int gate = 0; gate < depth; gate++) {
      int earlier = chain.addNet(null);
      chain.addCell(Gate.NOT.type(), Block.TOP, earlier, net);
      net = earlier;
    }
    assertThat(chain.build().order().level(end)).isEqualTo(depth);
  }

  @Test
  void aLoopIsNamedWithoutTheGatesThatItOnlyFeeds() {
    NetlistAssembler latch = new NetlistAssembler("latch");
    int set = latch.addNet("set");
    int q = latch.addNet("q");
    int qn = latch.addNet("qn");
    latch.addCell(Gate.NOT.type(), Block.TOP, q, latch.addNet("after"));
    latch.addCell(Gate.NAND.type(), Block.TOP, set, qn, q);
    latch.addCell(Gate.NAND.type(), Block.TOP, set, q, qn);
    CellOrder order = latch.build().order();
    assertThat(order.size()).isZero();
    assertThat(order.loop().wires()).extracting(Wire::net).containsExactlyInAnyOrder(q, qn);
    assertThatThrownBy(() -> order.requireNoLoop("timing"))
        .isInstanceOf(InputException.class)
        .hasMessage("timing needs a netlist without loops of gates; one runs through q, qn");
  }
}
