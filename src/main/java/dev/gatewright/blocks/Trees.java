package dev.gatewright.blocks;

import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;
import java.util.List;
import java.util.function.Function;

/** Wide AND and OR as trees of small gates. Late inputs join near the root. */
public final class Trees {
  private Trees() {}

  /** Whether every input is 1, from two-input gates. */
  public static Wire and(CircuitBuilder c, Bus inputs) {
    return and(c, inputs, 2);
  }

  /** Whether every input is 1, from gates of at most {@code fanIn} inputs. */
  public static Wire and(CircuitBuilder c, Bus inputs, int fanIn) {
    return tree(c, inputs, fanIn, c::and, c::and);
  }

  /** Whether any input is 1, from two-input gates. */
  public static Wire or(CircuitBuilder c, Bus inputs) {
    return tree(c, inputs, 2, c::or, c::or);
  }

  /** Whether every input is 0, from two-input gates. */
  public static Wire nor(CircuitBuilder c, Bus inputs) {
    return tree(c, inputs, 2, c::or, c::nor);
  }

  private static Wire tree(
      CircuitBuilder c,
      Bus inputs,
      int fanIn,
      Function<Wire[], Wire> inner,
      Function<Wire[], Wire> root) {
    if (fanIn < 2) {
      throw new IllegalArgumentException("a tree needs a fan-in of 2 or more, not " + fanIn);
    }
    List<Wire> wires = inputs.wires();
    while (wires.size() > fanIn) {
      // As in Huffman's code, only the first gate is short of inputs.
      wires.sort(BitSum.byArrival(c));
      List<Wire> earliest = wires.subList(0, (wires.size() - 2) % (fanIn - 1) + 2);
      Wire joined = inner.apply(earliest.toArray(new Wire[0]));
      earliest.clear();
      wires.add(joined);
    }
    return root.apply(wires.toArray(new Wire[0]));
  }
}
