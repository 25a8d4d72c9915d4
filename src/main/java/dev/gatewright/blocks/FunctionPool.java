package dev.gatewright.blocks;

import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes functions of up to six inputs, each given as a truth table in a long, from the gates that
 * earlier functions left behind.
 *
 * <p>A multiplexer's input matters only where it is selected, so each part has a mask of the rows
 * that it must get right. A part is an old gate if one agrees on those rows, else the XOR of two.
 * Failing that, one old gate selects another where that one is right, and the remaining rows are a
 * smaller part. The last resort is to split on an input.
 */
final class FunctionPool {
  static final int INPUTS = 6;

  /** Two more than a plain tree of multiplexers needs. Each further level saves about 2%. */
  private static final int LEVELS = INPUTS + 2;

  private static final int CLOSEST_TRIED = 8;
  private static final int ROWS_WORTH_A_GATE = 14;

  private record Node(long table, int level, Wire wire) {}

  /** {@code value} is right on {@code rows}, where {@code select} is {@code selectsOnOne}. */
  private record Cover(Node select, boolean selectsOnOne, Node value, long rows) {}

  private final CircuitBuilder c;
  private final List<Node> inputs = new ArrayList<>();
  private final List<Node> nodes = new ArrayList<>();

  FunctionPool(CircuitBuilder c, Bus address) {
    this.c = c;
    add(0, 0, Wire.ZERO);
    add(-1, 0, Wire.ONE);
    for (int bit = 0; bit < address.width(); bit++) {
      long table = 0;
      for (int row = 0; row < Long.SIZE; row++) {
        table |= (long) (row >> bit & 1) << row;
      }
      inputs.add(add(table, 0, address.get(bit)));
    }
  }

  /** A wire that carries bit {@code row} of the table while the inputs are {@code row}. */
  Wire wire(long table) {
    return make(table, -1L >>> (Long.SIZE - (1 << inputs.size())), LEVELS).wire();
  }

  private Node make(long table, long rows, int levels) {
    Node known = reuse(table, rows, levels);
    if (known != null) {
      return known;
    }
    List<Node> open = inputsThatVary(rows);
    // A cover is taken only while enough levels remain to finish by splitting.
    Cover cover = levels > open.size() ? largestCover(table, rows, levels) : null;
    if (cover != null) {
      Node rest = make(table, rows & ~cover.rows(), levels - 1);
      return cover.selectsOnOne()
          ? mux(cover.select(), rest, cover.value())
          : mux(cover.select(), cover.value(), rest);
    }
    Node select = open.get(open.size() - 1);
    Node low = make(table, rows & ~select.table(), levels - 1);
    return mux(select, low, make(table, rows & select.table(), levels - 1));
  }

  /** An old gate, its inverse, or the XOR or XNOR of two. */
  private @Nullable Node reuse(long table, long rows, int levels) {
    for (Node node : nodes) {
      if (((node.table() ^ table) & rows) == 0 && node.level() <= levels) {
        return node;
      }
    }
    Map<Long, Node> seen = new HashMap<>();
    for (Node a : nodes) {
      if (a.level() < levels) {
        Node unlike = seen.get((a.table() ^ table) & rows);
        if (unlike != null) {
          return gate(a.table() ^ unlike.table(), a, unlike, c.xor(a.wire(), unlike.wire()));
        }
        Node like = seen.get(~(a.table() ^ table) & rows);
        if (like != null) {
          return gate(~(a.table() ^ like.table()), a, like, c.xnor(a.wire(), like.wire()));
        }
        seen.putIfAbsent(a.table() & rows, a);
      }
    }
    return null;
  }

  private @Nullable Cover largestCover(long table, long rows, int levels) {
    Cover best = null;
    int toBeat = Math.min(ROWS_WORTH_A_GATE, (Long.bitCount(rows) + 1) / 2) - 1;
    for (Node value : closest(table, rows, levels)) {
      long wrong = (value.table() ^ table) & rows;
      for (Node select : nodes) {
        long wrongAtOne = select.table() & wrong;
        if ((wrongAtOne == 0 || wrongAtOne == wrong) && select.level() < levels) {
          long covered = rows & (wrongAtOne == 0 ? select.table() : ~select.table());
          if (Long.bitCount(covered) > toBeat) {
            toBeat = Long.bitCount(covered);
            best = new Cover(select, wrongAtOne == 0, value, covered);
          }
        }
      }
    }
    return best;
  }

  /** The few gates that are wrong on the fewest rows. */
  private List<Node> closest(long table, long rows, int levels) {
    Node[] closest = new Node[CLOSEST_TRIED];
    int[] distances = new int[CLOSEST_TRIED];
    int count = 0;
    for (Node node : nodes) {
      int distance = Long.bitCount((node.table() ^ table) & rows);
      if (node.level() < levels && (count < CLOSEST_TRIED || distance < distances[count - 1])) {
        count = Math.min(count + 1, CLOSEST_TRIED);
        int at = count - 1;
        for (; at > 0 && distances[at - 1] > distance; at--) {
          closest[at] = closest[at - 1];
          distances[at] = distances[at - 1];
        }
        closest[at] = node;
        distances[at] = distance;
      }
    }
    return Arrays.asList(closest).subList(0, count);
  }

  private List<Node> inputsThatVary(long rows) {
    List<Node> open = new ArrayList<>();
    for (Node input : inputs) {
      if ((rows & input.table()) != 0 && (rows & ~input.table()) != 0) {
        open.add(input);
      }
    }
    return open;
  }

  private Node mux(Node select, Node whenZero, Node whenOne) {
    return add(
        (select.table() & whenOne.table()) | (~select.table() & whenZero.table()),
        1 + Math.max(select.level(), Math.max(whenZero.level(), whenOne.level())),
        c.mux(select.wire(), whenZero.wire(), whenOne.wire()));
  }

  private Node gate(long table, Node a, Node b, Wire wire) {
    return add(table, 1 + Math.max(a.level(), b.level()), wire);
  }

  private Node add(long table, int level, Wire wire) {
    Node node = new Node(table, level, wire);
    nodes.add(node);
    return node;
  }
}
