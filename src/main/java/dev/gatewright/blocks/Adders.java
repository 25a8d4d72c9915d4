package dev.gatewright.blocks;

import static java.util.Objects.requireNonNull;

import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Sketch;
import dev.gatewright.netlist.Sketch.CarryNode;
import dev.gatewright.netlist.Wire;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Carry-propagate adders. The narrower operand is extended with zeros, and a result is one bit
 * wider than the wider operand. Bits of it that go unused cost nothing.
 */
public final class Adders {
  private Adders() {}

  /** {@code a + b}. */
  public static Bus add(CircuitBuilder c, Bus a, Bus b, AdderArchitecture architecture) {
    return add(c, a, b, Wire.ZERO, architecture);
  }

  /** {@code a + b + carryIn}. */
  public static Bus add(
      CircuitBuilder c, Bus a, Bus b, Wire carryIn, AdderArchitecture architecture) {
    int width = Math.max(a.width(), b.width());
    Bus x = a.resize(width);
    Bus y = b.resize(width);
    List<Span> columns = new ArrayList<>();
    for (int bit = 0; bit < width; bit++) {
      columns.add(Span.adding(c, x.get(bit), y.get(bit)));
    }
    if (width == 0) {
      return Bus.of(carryIn);
    }
    Wire firstCarry =
        carryIn.isConstant()
            ? BitSum.of(c, x.get(0), y.get(0), carryIn).carry()
            : columns.get(0).carryOut(c, carryIn);
    return sum(c, columns, carryIn, firstCarry, architecture);
  }

  /** {@code a - b}. The top bit is the carry out: 1 when {@code a >= b}, 0 on a borrow. */
  public static Bus subtract(CircuitBuilder c, Bus a, Bus b, AdderArchitecture architecture) {
    int width = Math.max(1, Math.max(a.width(), b.width()));
    Bus x = a.resize(width);
    Bus y = b.resize(width);
    List<Span> columns = new ArrayList<>();
    for (int bit = 0; bit < width; bit++) {
      columns.add(Span.subtracting(c, x.get(bit), y.get(bit)));
    }
    return sum(c, columns, Wire.ONE, c.or(x.get(0), c.not(y.get(0))), architecture);
  }

  /** {@code a + carryIn}. */
  public static Bus increment(
      CircuitBuilder c, Bus a, Wire carryIn, AdderArchitecture architecture) {
    return add(c, a, Bus.of(), carryIn, architecture);
  }

  /** The lowest column's carry comes ready made, since a constant carry in makes it one gate. */
  private static Bus sum(
      CircuitBuilder c,
      List<Span> columns,
      Wire carryIn,
      Wire firstCarry,
      AdderArchitecture architecture) {
    List<Span> spans = new ArrayList<>(columns);
    spans.set(0, new Span(Wire.ZERO, firstCarry));
    Bus upper =
        switch (architecture) {
          case CARRY_SKIP -> GroupedAdders.skip(c, spans);
          case CARRY_SELECT -> GroupedAdders.select(c, spans);
          case ARRIVAL -> prefix(c, spans, ArrivalGraph.of(arrivals(c, spans)));
          default -> prefix(c, spans, PrefixGraph.of(architecture, spans.size()));
        };
    return Bus.of(c.xor(columns.get(0).propagates(), carryIn)).append(upper.shiftRight(1));
  }

  private static int[] arrivals(CircuitBuilder c, List<Span> columns) {
    int[] levels = new int[columns.size()];
    for (int column = 0; column < levels.length; column++) {
      Span span = columns.get(column);
      levels[column] = Math.max(c.level(span.propagates()), c.level(span.decided()));
    }
    return levels;
  }

  private static Bus prefix(CircuitBuilder c, List<Span> columns, List<CarryNode> nodes) {
    int width = columns.size();
    List<Map<Integer, Span>> downTo = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      downTo.add(new HashMap<>(Map.of(column, columns.get(column))));
    }
    for (CarryNode node : nodes) {
      Span upper = requireNonNull(downTo.get(node.column()).get(node.from() + 1));
      Span lower = requireNonNull(downTo.get(node.from()).get(node.lowest()));
      downTo.get(node.column()).put(node.lowest(), upper.above(c, lower));
    }
    c.sketch(new Sketch.CarryGraph(width, nodes));
    Bus carries =
        Bus.generate(width, column -> requireNonNull(downTo.get(column).get(0)).decided())
            .shiftLeft(1);
    return Bus.generate(width, bit -> c.xor(columns.get(bit).propagates(), carries.get(bit)))
        .append(carries.top());
  }
}
