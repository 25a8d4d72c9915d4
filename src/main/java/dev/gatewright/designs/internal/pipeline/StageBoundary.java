package dev.gatewright.designs.internal.pipeline;

import dev.gatewright.netlist.Netlist;
import java.util.BitSet;
import java.util.List;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.flow.BoykovKolmogorovMFImpl;
import org.jgrapht.graph.DefaultDirectedWeightedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;

/**
 * Draws one stage boundary through the fewest nets, as a minimum cut. The vertices are the gates
 * that may go on either side and the nets around them; all other gates are part of the source or of
 * the sink.
 */
final class StageBoundary {
  /** Past this the cut takes seconds, and the gates simply wait for a later stage. */
  private static final int MOST_FREE_GATES = 20_000;

  private static final int SOURCE = -1;
  private static final int SINK = -2;
  private static final double UNCUTTABLE = 1e9;

  private final Netlist netlist;
  private final int[] stages;
  private final BitSet free;
  private final Graph<Integer, DefaultWeightedEdge> flow =
      new DefaultDirectedWeightedGraph<>(DefaultWeightedEdge.class);

  private StageBoundary(Netlist netlist, int[] stages, BitSet free) {
    this.netlist = netlist;
    this.stages = stages;
    this.free = free;
    Graphs.addAllVertices(flow, List.of(SOURCE, SINK));
  }

  /** Those of the free gates that go before the boundary. */
  static List<Integer> before(Netlist netlist, int[] stages, BitSet free, BitSet outputs) {
    if (free.isEmpty() || free.cardinality() > MOST_FREE_GATES) {
      return List.of();
    }
    StageBoundary cut = new StageBoundary(netlist, stages, free);
    cut.netsAroundFreeGates().stream().forEach(net -> cut.addNet(net, outputs.get(net)));
    BoykovKolmogorovMFImpl<Integer, DefaultWeightedEdge> solver =
        new BoykovKolmogorovMFImpl<>(cut.flow);
    solver.calculateMinCut(SOURCE, SINK);
    return solver.getSourcePartition().stream().filter(at -> at >= 0 && free.get(at)).toList();
  }

  private BitSet netsAroundFreeGates() {
    BitSet nets = new BitSet();
    for (int cell = free.nextSetBit(0); cell >= 0; cell = free.nextSetBit(cell + 1)) {
      for (int input = 0; input < netlist.inputCount(cell); input++) {
        nets.set(netlist.inputNet(cell, input));
      }
      for (int output = 0; output < netlist.outputCount(cell); output++) {
        nets.set(netlist.outputNet(cell, output));
      }
    }
    nets.clear(0, Netlist.FIRST_NET);
    return nets;
  }

  /** A net costs one register however many gates read it later, and none may read it earlier. */
  private void addNet(int net, boolean isOutput) {
    int driver = vertex(netlist.driver(net));
    int fork = netlist.cellCount() + net;
    Graphs.addEdgeWithVertices(flow, driver, fork, 1);
    if (isOutput) {
      addUncuttable(fork, SINK);
    }
    for (int index = 0; index < netlist.readerCount(net); index++) {
      int reader = vertex(netlist.reader(net, index));
      if (reader != SOURCE) {
        addUncuttable(fork, reader);
      }
      if (reader >= 0 && driver >= 0) {
        addUncuttable(reader, driver);
      }
    }
  }

  private void addUncuttable(int from, int to) {
    if (!flow.containsEdge(from, to)) {
      Graphs.addEdgeWithVertices(flow, from, to, UNCUTTABLE);
    }
  }

  private int vertex(int cell) {
    if (cell == Netlist.NO_CELL || stages[cell] != Schedule.LATER) {
      return SOURCE;
    }
    return free.get(cell) ? cell : SINK;
  }
}
