package dev.gatewright.blocks;

import dev.gatewright.netlist.Sketch.CarryNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A carry graph for columns that arrive at different levels. Its last carry is as early as any
 * prefix graph's can be, and carries with time to spare ripple, which takes the fewest cells.
 *
 * <p>The tables are indexed by a group's highest column, then its lowest.
 */
final class ArrivalGraph {
  private static final int UNUSED = Integer.MAX_VALUE;

  private final int width;
  private final int[][] earliest;
  private final int[][] deadline;
  private final int[][] split;

  private ArrivalGraph(int[] arrivals) {
    width = arrivals.length;
    earliest = new int[width][width];
    deadline = new int[width][width];
    split = new int[width][width];
    for (int high = 0; high < width; high++) {
      Arrays.fill(deadline[high], UNUSED);
      earliest[high][high] = arrivals[high];
      for (int low = high - 1; low >= 0; low--) {
        int best = Integer.MAX_VALUE;
        for (int from = low; from < high; from++) {
          best = Math.min(best, finish(high, from, low));
        }
        earliest[high][low] = best;
      }
    }
  }

  static List<CarryNode> of(int[] arrivals) {
    ArrivalGraph graph = new ArrivalGraph(arrivals);
    graph.chooseSplits();
    return graph.nodes();
  }

  private int finish(int high, int from, int low) {
    return Math.max(earliest[high][from + 1], earliest[from][low]) + 1;
  }

  /** From large groups to small ones, so that a group's deadline is final when it is split. */
  private void chooseSplits() {
    // The carry out passes no sum gate, so it may come one level after the other carries.
    int last = width - 1;
    int due = Math.max(earliest[last][0] - 1, earliest[Math.max(0, last - 1)][0]);
    for (int high = 0; high < width; high++) {
      deadline[high][0] = high == last ? due + 1 : due;
    }
    for (int high = last; high > 0; high--) {
      for (int low = 0; low < high; low++) {
        if (deadline[high][low] != UNUSED) {
          int from = cheapestSplit(high, low);
          int before = deadline[high][low] - 1;
          split[high][low] = from;
          deadline[high][from + 1] = Math.min(deadline[high][from + 1], before);
          deadline[from][low] = Math.min(deadline[from][low], before);
        }
      }
    }
  }

  /** Of the splits that are in time, the highest that needs the fewest new groups. */
  private int cheapestSplit(int high, int low) {
    int best = low;
    int fewest = Integer.MAX_VALUE;
    for (int from = high - 1; from >= low; from--) {
      int added = missing(high, from + 1) + missing(from, low);
      if (finish(high, from, low) <= deadline[high][low] && added < fewest) {
        best = from;
        fewest = added;
      }
    }
    return best;
  }

  private int missing(int high, int low) {
    return high > low && deadline[high][low] == UNUSED ? 1 : 0;
  }

  private List<CarryNode> nodes() {
    List<CarryNode> nodes = new ArrayList<>();
    int[][] level = new int[width][width];
    for (int high = 1; high < width; high++) {
      for (int low = high - 1; low >= 0; low--) {
        if (deadline[high][low] != UNUSED) {
          int from = split[high][low];
          level[high][low] = Math.max(level[high][from + 1], level[from][low]) + 1;
          nodes.add(new CarryNode(level[high][low], high, from, low));
        }
      }
    }
    return List.copyOf(nodes);
  }
}
