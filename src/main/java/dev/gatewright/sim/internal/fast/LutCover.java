package dev.gatewright.sim.internal.fast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Covers a graph with few three-input functions, by area flow over each gate's cheapest cuts. This
 * finds full adders and multiplexers however the netlist spells them.
 */
final class LutCover {
  private static final int CUTS_KEPT = 7;
  private static final int REFINEMENTS = 3;

  /** What a function costs beside its leaves, counted in leaves. */
  private static final double FIXED_COST = 4;

  private final int firstGate;
  private final int[] roots;
  private final Cut[] best;
  private final int[] uses;

  LutCover(LogicGraph graph, int[] roots) {
    this.roots = roots;
    firstGate = graph.firstGate();
    best = new Cut[graph.size()];
    uses = new int[graph.size()];
    for (int gate = firstGate; gate < best.length; gate++) {
      best[gate] = new Cut(graph.left(gate) >> 1, graph.right(gate) >> 1, 0, 0);
    }
    countUses();
    double[] sharers = Arrays.stream(uses).asDoubleStream().toArray();
    double[] flows = new double[best.length];
    Cut[][] cuts = new Cut[best.length][];
    for (int round = 0; round <= REFINEMENTS; round++) {
      for (int node = 0; node < best.length; node++) {
        if (round == 0) {
          cuts[node] = node < firstGate ? new Cut[0] : enumerate(graph, node, cuts, flows);
        }
        if (node >= firstGate) {
          best[node] = cheapest(cuts[node], flows);
          sharers[node] = (sharers[node] + 2 * uses[node]) / 3;
          flows[node] = cost(best[node], flows) / Math.max(1, sharers[node]);
        }
      }
      countUses();
    }
  }

  /** The number of nodes, in the cover or not. */
  int size() {
    return best.length;
  }

  int firstGate() {
    return firstGate;
  }

  /** The literals to compute. */
  int[] roots() {
    return roots;
  }

  /** How many functions and roots read a node; 0 for a gate outside the cover. */
  int uses(int node) {
    return uses[node];
  }

  Cut function(int gate) {
    return best[gate];
  }

  private void countUses() {
    Arrays.fill(uses, 0);
    for (int root : roots) {
      uses[root >> 1]++;
    }
    for (int gate = best.length - 1; gate >= firstGate; gate--) {
      for (int place = 0; uses[gate] > 0 && place < best[gate].size(); place++) {
        uses[best[gate].leaf(place)]++;
      }
    }
  }

  private static Cut[] enumerate(LogicGraph graph, int gate, Cut[][] cuts, double[] flows) {
    int left = graph.left(gate) >> 1;
    int right = graph.right(gate) >> 1;
    List<Cut> found = new ArrayList<>();
    for (int i = -1; i < cuts[left].length; i++) {
      for (int j = -1; j < cuts[right].length; j++) {
        Cut x = i < 0 ? Cut.of(left) : cuts[left][i];
        Cut merged = Cut.merge(graph, gate, x, j < 0 ? Cut.of(right) : cuts[right][j]);
        if (merged != null) {
          insert(found, merged, flows);
        }
      }
    }
    return found.subList(0, Math.min(found.size(), CUTS_KEPT)).toArray(new Cut[0]);
  }

  private static void insert(List<Cut> byCost, Cut cut, double[] flows) {
    int at = 0;
    while (at < byCost.size() && cost(byCost.get(at), flows) <= cost(cut, flows)) {
      if (byCost.get(at++).hasLeavesOf(cut)) {
        return;
      }
    }
    byCost.add(at, cut);
  }

  private static Cut cheapest(Cut[] cuts, double[] flows) {
    Cut cheapest = cuts[0];
    for (Cut cut : cuts) {
      cheapest = cost(cut, flows) < cost(cheapest, flows) ? cut : cheapest;
    }
    return cheapest;
  }

  private static double cost(Cut cut, double[] flows) {
    return FIXED_COST + cut.size() + flows[cut.a()] + flows[cut.b()] + flows[cut.c()];
  }
}
