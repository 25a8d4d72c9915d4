package dev.gatewright.netlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.testing.RandomNetlists;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jgrapht.Graph;
import org.jgrapht.alg.cycle.CycleDetector;
import org.jgrapht.graph.DirectedPseudograph;
import org.junit.jupiter.api.Test;

class CellGraphTest {
  @Property(tries = 10, seed = "1")
  void theViewAnswersAsACopiedGraphDoes(@ForAll long seed) {
    Netlist netlist = RandomNetlists.clocked(seed, 3, 25, 2, 3);
    Graph<Integer, Connection> view = netlist.asGraph();
    Graph<Integer, Connection> copy = copy(netlist);
    assertThat(view.vertexSet()).isEqualTo(copy.vertexSet());
    assertThat(view.edgeSet()).isEqualTo(copy.edgeSet());
    // One vertex too many, since JGraphT says what the answers about a missing one are.
    for (int cell = 0; cell <= netlist.cellCount(); cell++) {
      for (int other = 0; other <= netlist.cellCount(); other++) {
        assertThat(view.getAllEdges(cell, other)).isEqualTo(copy.getAllEdges(cell, other));
        assertThat(view.containsEdge(cell, other)).isEqualTo(copy.containsEdge(cell, other));
      }
    }
    for (int cell : copy.vertexSet()) {
      assertThat(view.incomingEdgesOf(cell)).isEqualTo(copy.incomingEdgesOf(cell));
      assertThat(view.outgoingEdgesOf(cell)).isEqualTo(copy.outgoingEdgesOf(cell));
      assertThat(view.edgesOf(cell)).isEqualTo(copy.edgesOf(cell));
      assertThat(view.degreeOf(cell)).isEqualTo(copy.degreeOf(cell));
    }
    assertThat(new CycleDetector<>(view).findCycles())
        .isEqualTo(new CycleDetector<>(copy).findCycles());
  }

  @Test
  void theViewCannotBeChanged() {
    Graph<Integer, Connection> view = RandomNetlists.combinational(1, 2, 5, 1).asGraph();
    assertThatThrownBy(() -> view.removeVertex(0))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> view.addEdge(0, 1)).isInstanceOf(UnsupportedOperationException.class);
  }

  private static Graph<Integer, Connection> copy(Netlist netlist) {
    Graph<Integer, Connection> copy = new DirectedPseudograph<>(Connection.class);
    IntStream.range(0, netlist.cellCount()).forEach(copy::addVertex);
    for (int cell = 0; cell < netlist.cellCount(); cell++) {
      for (int input = 0; input < netlist.inputCount(cell); input++) {
        int driver = netlist.driver(netlist.inputNet(cell, input));
        if (driver != Netlist.NO_CELL) {
          copy.addEdge(driver, cell, new Connection(cell, input));
        }
      }
    }
    return copy;
  }
}
