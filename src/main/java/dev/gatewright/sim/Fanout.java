package dev.gatewright.sim;

/**
 * For each node, the edges to the nodes that must be evaluated when it changes. An edge packs its
 * target with the place in the target's word where the value goes.
 */
final class Fanout {
  static final int TARGET_SHIFT = 4;
  static final int PLACE = (1 << TARGET_SHIFT) - 1;

  /** The edges of node n are those from {@code first[n]} up to {@code first[n + 1]}. */
  final int[] first;

  final int[] edges;

  Fanout(NodeValues nodes) {
    int size = nodes.layout.size();
    int[] starts = new int[size + 1];
    nodes.layout.forEachDependency((source, target, cell, pin, output) -> starts[source + 1]++);
    for (int node = 0; node < size; node++) {
      starts[node + 1] += starts[node];
    }
    int[] packed = new int[starts[size]];
    int[] next = starts.clone();
    nodes.layout.forEachDependency(
        (source, target, cell, pin, output) ->
            packed[next[source]++] = target << TARGET_SHIFT | nodes.shiftOf(target, cell, pin));
    first = starts;
    edges = packed;
  }

  int target(int edge) {
    return edges[edge] >>> TARGET_SHIFT;
  }
}
