package dev.gatewright.blocks;

import dev.gatewright.netlist.Sketch.CarryNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A carry graph for columns that arrive at different levels. Carries with time to spare ripple,
 * which takes the fewest cells. The last carry is as early as any prefix graph's can be, unless
 * that takes more cells than Sklansky's graph has: the very last level can cost quadratically many.
 *
 * <p>The tables are indexed by a group's highest column, then its lowest.
 */
final class ArrivalGraph {
  private static final int UNUSED = Integer.MAX_VALUE;

  /** Two guesses at what a new group will cost. Neither is always the better. */
  private enum Guess {
    ONE_CELL,
    ITS_LENGTH
  }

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
    int mostCells = PrefixGraph.of(AdderArchitecture.SKLANSKY, arrivals.length).size();
    for (int slack = 0; ; slack++) {
      List<CarryNode> one = graph.plan(slack, Guess.ONE_CELL);
      List<CarryNode> other = graph.plan(slack, Guess.ITS_LENGTH);
      if (Math.min(one.size(), other.size()) <= mostCells) {
        return one.size() <= other.size() ? one : other;
      }
    }
  }

  private int finish(int high, int from, int low) {
    return Math.max(earliest[high][from + 1], earliest[from][low]) + 1;
  }

  /** From large groups to small ones, so that a group's deadline is final when it is split. */
  private List<CarryNode> plan(int slack, Guess guess) {
    // The carry out passes no sum gate, so it may come one level after the other carries.
    int last = width - 1;
    int due = Math.max(earliest[last][0] - 1, earliest[Math.max(0, last - 1)][0]) + slack;
    for (int high = 0; high < width; high++) {
      Arrays.fill(deadline[high], UNUSED);
      deadline[high][0] = high == last ? due + 1 : due;
    }
    for (int high = last; high > 0; high--) {
      for (int low = 0; low < high; low++) {
        if (deadline[high][low] != UNUSED) {
          int from = cheapestSplit(high, low, guess);
          int before = deadline[high][low] - 1;
          split[high][low] = from;
          deadline[high][from + 1] = Math.min(deadline[high][from + 1], before);
          deadline[from][low] = Math.min(deadline[from][low], before);
        }
      }
    }
    return nodes();
  }

  /** Of the splits that are in time, the highest whose new groups cost least. */
  private int cheapestSplit(int high, int low, Guess guess) {
    int best = low;
    int least = Integer.MAX_VALUE;
    for (int from = high - 1; from >= low; from--) {
      int cost = cost(high, from + 1, guess) + cost(from, low, guess);
      if (finish(high, from, low) <= deadline[high][low] && cost < least) {
        best = from;
        least = cost;
      }
    }
    return best;
  }

  private int cost(int high, int low, Guess guess) {
    int length = deadline[high][low] == UNUSED ? high - low : 0;
    return guess == Guess.ITS_LENGTH ? length : Math.min(1, length);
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
