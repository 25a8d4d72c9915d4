package dev.gatewright.blocks;

import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  private static final int NONE = -1;
  private static final int FIRST_INPUT = 2;

  /** Node {@code value} is right on {@code rows}, where {@code select} is {@code selectsOnOne}. */
  private record Cover(int select, boolean selectsOnOne, int value, long rows) {}

  private final CircuitBuilder c;
  private final int inputs;

  // One entry for each node: the two constants, the inputs, then the gates.
  private final List<Wire> wires = new ArrayList<>();
  private long[] tables = new long[Long.SIZE];
  private int[] depths = new int[Long.SIZE];
  private int count;

  FunctionPool(CircuitBuilder c, Bus address) {
    this.c = c;
    inputs = address.width();
    add(0, 0, Wire.ZERO);
    add(-1, 0, Wire.ONE);
    for (int bit = 0; bit < inputs; bit++) {
      long table = 0;
      for (int row = 0; row < Long.SIZE; row++) {
        table |= (long) (row >> bit & 1) << row;
      }
      add(table, 0, address.get(bit));
    }
  }

  /** A wire that carries bit {@code row} of the table while the inputs are {@code row}. */
  Wire wire(long table) {
    return wires.get(make(table, -1L >>> (Long.SIZE - (1 << inputs)), LEVELS));
  }

  private int make(long table, long rows, int levels) {
    for (int node = 0; node < count; node++) {
      if (((tables[node] ^ table) & rows) == 0 && depths[node] <= levels) {
        return node;
      }
    }
    int parity = parityOfTwo(table, rows, levels);
    if (parity != NONE) {
      return parity;
    }
    int open = inputsThatVary(rows);
    // A cover is taken only while enough levels remain to finish by splitting.
    Cover cover = levels > Integer.bitCount(open) ? largestCover(table, rows, levels) : null;
    if (cover != null) {
      int rest = make(table, rows & ~cover.rows(), levels - 1);
      return cover.selectsOnOne()
          ? mux(cover.select(), rest, cover.value())
          : mux(cover.select(), cover.value(), rest);
    }
    int select = FIRST_INPUT + Integer.numberOfTrailingZeros(Integer.highestOneBit(open));
    int low = make(table, rows & ~tables[select], levels - 1);
    return mux(select, low, make(table, rows & tables[select], levels - 1));
  }

  /** An XOR or XNOR of two old nodes. With a constant as one of them, it is an inverter. */
  private int parityOfTwo(long table, long rows, int levels) {
    // A hash table of the nodes so far, by their values on the rows up to inversion.
    int[] slots = new int[4 * Integer.highestOneBit(count)];
    Arrays.fill(slots, NONE);
    for (int a = 0; a < count; a++) {
      if (depths[a] < levels) {
        int b = slots[slot(slots, tables[a] ^ table, rows)];
        if (b != NONE) {
          long odd = tables[a] ^ tables[b];
          int depth = 1 + Math.max(depths[a], depths[b]);
          return ((odd ^ table) & rows) == 0
              ? add(odd, depth, c.xor(wires.get(a), wires.get(b)))
              : add(~odd, depth, c.xnor(wires.get(a), wires.get(b)));
        }
        int own = slot(slots, tables[a], rows);
        slots[own] = slots[own] == NONE ? a : slots[own];
      }
    }
    return NONE;
  }

  /** Where a node equal or opposite to a table on the rows is, or would go. */
  private int slot(int[] slots, long table, long rows) {
    long key = Math.min(table & rows, ~table & rows);
    int slot = (int) ((key * 0x9e3779b97f4a7c15L) >>> Long.numberOfLeadingZeros(slots.length - 1));
    for (; slots[slot] != NONE; slot = (slot + 1) % slots.length) {
      long differing = (tables[slots[slot]] ^ table) & rows;
      if (differing == 0 || differing == rows) {
        break;
      }
    }
    return slot;
  }

  private @Nullable Cover largestCover(long table, long rows, int levels) {
    Cover best = null;
    int toBeat = Math.min(ROWS_WORTH_A_GATE, (Long.bitCount(rows) + 1) / 2) - 1;
    for (int value : closest(table, rows, levels)) {
      long wrong = (tables[value] ^ table) & rows;
      for (int select = FIRST_INPUT; select < count; select++) {
        long wrongAtOne = tables[select] & wrong;
        if ((wrongAtOne == 0 || wrongAtOne == wrong) && depths[select] < levels) {
          long covered = rows & (wrongAtOne == 0 ? tables[select] : ~tables[select]);
          if (Long.bitCount(covered) > toBeat) {
            toBeat = Long.bitCount(covered);
            best = new Cover(select, wrongAtOne == 0, value, covered);
          }
        }
      }
    }
    return best;
  }

  /** The few nodes that are wrong on the fewest rows. */
  private int[] closest(long table, long rows, int levels) {
    int[] closest = new int[CLOSEST_TRIED];
    int[] distances = new int[CLOSEST_TRIED];
    int found = 0;
    for (int node = 0; node < count; node++) {
      int distance = Long.bitCount((tables[node] ^ table) & rows);
      if (depths[node] < levels && (found < CLOSEST_TRIED || distance < distances[found - 1])) {
        found = Math.min(found + 1, CLOSEST_TRIED);
        int at = found - 1;
        for (; at > 0 && distances[at - 1] > distance; at--) {
          closest[at] = closest[at - 1];
          distances[at] = distances[at - 1];
        }
        closest[at] = node;
        distances[at] = distance;
      }
    }
    return Arrays.copyOf(closest, found);
  }

  /** A mask with a bit for each input that takes both values on the rows. */
  private int inputsThatVary(long rows) {
    int open = 0;
    for (int input = 0; input < inputs; input++) {
      long ones = rows & tables[FIRST_INPUT + input];
      open |= ones != 0 && ones != rows ? 1 << input : 0;
    }
    return open;
  }

  private int mux(int select, int whenZero, int whenOne) {
    return add(
        (tables[select] & tables[whenOne]) | (~tables[select] & tables[whenZero]),
        1 + Math.max(depths[select], Math.max(depths[whenZero], depths[whenOne])),
        c.mux(wires.get(select), wires.get(whenZero), wires.get(whenOne)));
  }

  private int add(long table, int depth, Wire wire) {
    if (count == tables.length) {
      tables = Arrays.copyOf(tables, 2 * count);
      depths = Arrays.copyOf(depths, 2 * count);
    }
    tables[count] = table;
    depths[count] = depth;
    wires.add(wire);
    return count++;
  }
}
