package dev.gatewright.netlist;

import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Sets;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jgrapht.GraphType;
import org.jgrapht.graph.AbstractGraph;
import org.jgrapht.graph.DefaultGraphType;
import org.jspecify.annotations.Nullable;

/** Answers JGraphT's questions straight from a netlist's arrays. */
final class CellGraph extends AbstractGraph<Integer, Connection> {
  private final Netlist netlist;

  CellGraph(Netlist netlist) {
    this.netlist = netlist;
  }

  @Override
  public Set<Integer> vertexSet() {
    return ContiguousSet.closedOpen(0, netlist.cellCount());
  }

  @Override
  public Set<Connection> edgeSet() {
    return new AbstractSet<>() {
      @Override
      public Iterator<Connection> iterator() {
        return edges().iterator();
      }

      @Override
      public int size() {
        return (int) edges().count();
      }

      @Override
      public boolean contains(Object edge) {
        return edge instanceof Connection connection && containsEdge(connection);
      }
    };
  }

  @Override
  public boolean containsVertex(Integer cell) {
    return cell >= 0 && cell < netlist.cellCount();
  }

  @Override
  public boolean containsEdge(Connection edge) {
    return containsVertex(edge.cell())
        && edge.input() >= 0
        && edge.input() < netlist.inputCount(edge.cell())
        && getEdgeSource(edge) != Netlist.NO_CELL;
  }

  @Override
  public Integer getEdgeSource(Connection edge) {
    return netlist.driver(netlist.inputNet(edge.cell(), edge.input()));
  }

  @Override
  public Integer getEdgeTarget(Connection edge) {
    return edge.cell();
  }

  @Override
  public Set<Connection> incomingEdgesOf(Integer cell) {
    assertVertexExist(cell);
    Set<Connection> edges = new LinkedHashSet<>();
    for (int input = 0; input < netlist.inputCount(cell); input++) {
      if (netlist.driver(netlist.inputNet(cell, input)) != Netlist.NO_CELL) {
        edges.add(new Connection(cell, input));
      }
    }
    return edges;
  }

  @Override
  public Set<Connection> outgoingEdgesOf(Integer cell) {
    assertVertexExist(cell);
    Set<Connection> edges = new LinkedHashSet<>();
    for (int output = 0; output < netlist.outputCount(cell); output++) {
      int net = netlist.outputNet(cell, output);
      for (int i = 0; i < netlist.readerCount(net); i++) {
        edges.addAll(between(cell, netlist.reader(net, i)));
      }
    }
    return edges;
  }

  @Override
  public @Nullable Set<Connection> getAllEdges(Integer source, Integer target) {
    return containsVertex(source) && containsVertex(target) ? between(source, target) : null;
  }

  @Override
  public @Nullable Connection getEdge(Integer source, Integer target) {
    return containsVertex(target)
        ? between(source, target).stream().findFirst().orElse(null)
        : null;
  }

  @Override
  public Set<Connection> edgesOf(Integer cell) {
    return Sets.union(incomingEdgesOf(cell), outgoingEdgesOf(cell));
  }

  @Override
  public int inDegreeOf(Integer cell) {
    return incomingEdgesOf(cell).size();
  }

  @Override
  public int outDegreeOf(Integer cell) {
    return outgoingEdgesOf(cell).size();
  }

  @Override
  public int degreeOf(Integer cell) {
    return inDegreeOf(cell) + outDegreeOf(cell);
  }

  @Override
  public double getEdgeWeight(Connection edge) {
    return DEFAULT_EDGE_WEIGHT;
  }

  @Override
  public GraphType getType() {
    return DefaultGraphType.directedPseudograph().asUnmodifiable();
  }

  @Override
  public @Nullable Supplier<Integer> getVertexSupplier() {
    return null;
  }

  @Override
  public @Nullable Supplier<Connection> getEdgeSupplier() {
    return null;
  }

  @Override
  public Connection addEdge(Integer source, Integer target) {
    throw immutable();
  }

  @Override
  public boolean addEdge(Integer source, Integer target, Connection edge) {
    throw immutable();
  }

  @Override
  public Integer addVertex() {
    throw immutable();
  }

  @Override
  public boolean addVertex(Integer cell) {
    throw immutable();
  }

  @Override
  public Connection removeEdge(Integer source, Integer target) {
    throw immutable();
  }

  @Override
  public boolean removeEdge(Connection edge) {
    throw immutable();
  }

  @Override
  public boolean removeVertex(Integer cell) {
    throw immutable();
  }

  @Override
  public void setEdgeWeight(Connection edge, double weight) {
    throw immutable();
  }

  private Set<Connection> between(Integer source, Integer target) {
    return Sets.filter(incomingEdgesOf(target), edge -> getEdgeSource(edge).equals(source));
  }

  private Stream<Connection> edges() {
    return vertexSet().stream().flatMap(cell -> incomingEdgesOf(cell).stream());
  }

  private static UnsupportedOperationException immutable() {
    return new UnsupportedOperationException("a netlist is immutable");
  }
}
