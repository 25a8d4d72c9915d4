package dev.gatewright.blocks;

import dev.gatewright.netlist.Sketch.CarryNode;
import java.util.ArrayList;
import java.util.List;

/** The textbook carry graphs, at any width. Each cell is listed after the cells that it reads. */
final class PrefixGraph {
  private static final int LOOKAHEAD_RADIX = 4;

  private final int width;
  private final int[] lowest;
  private final int[] level;
  private final List<CarryNode> nodes = new ArrayList<>();

  private PrefixGraph(int width) {
    this.width = width;
    lowest = new int[width];
    level = new int[width];
    for (int column = 0; column < width; column++) {
      lowest[column] = column;
    }
  }

  static List<CarryNode> of(AdderArchitecture architecture, int width) {
    PrefixGraph graph = new PrefixGraph(width);
    switch (architecture) {
      case RIPPLE -> graph.finish(1);
      case LOOKAHEAD -> graph.lookahead(1);
      case SKLANSKY -> graph.sklansky(1, width);
      case BRENT_KUNG -> graph.brentKung(1);
      case KOGGE_STONE -> graph.koggeStone(1);
      case HAN_CARLSON -> graph.hanCarlson();
      default -> throw new IllegalArgumentException(architecture + " has no fixed carry graph");
    }
    return List.copyOf(graph.nodes);
  }

  /** Among every {@code stride}-th column, and within groups of {@code size} columns. */
  private void sklansky(int stride, int size) {
    for (int half = stride; half < size; half *= 2) {
      for (int column = stride - 1; column < width; column += stride) {
        if ((column & half) != 0) {
          extend(column);
        }
      }
    }
  }

  private void lookahead(int stride) {
    if (stride < width) {
      sklansky(stride, stride * LOOKAHEAD_RADIX);
      lookahead(stride * LOOKAHEAD_RADIX);
      finish(stride);
    }
  }

  private void brentKung(int stride) {
    if (stride < width) {
      sklansky(stride, stride * 2);
      brentKung(stride * 2);
      finish(stride);
    }
  }

  private void koggeStone(int stride) {
    for (int reach = stride; reach < width; reach *= 2) {
      // Downward, so that each cell reads the level before its own.
      for (int column = width / stride * stride - 1; column >= reach; column -= stride) {
        extend(column);
      }
    }
  }

  private void hanCarlson() {
    sklansky(1, 2);
    koggeStone(2);
    finish(1);
  }

  /** Joins every {@code stride}-th column that lacks its carry to a lower one that has it. */
  private void finish(int stride) {
    for (int column = stride - 1; column < width; column += stride) {
      if (lowest[column] > 0) {
        extend(column);
      }
    }
  }

  /** Merges a column's group with the group just below it. */
  private void extend(int column) {
    int from = lowest[column] - 1;
    lowest[column] = lowest[from];
    level[column] = Math.max(level[column], level[from]) + 1;
    nodes.add(new CarryNode(level[column], column, from, lowest[column]));
  }
}
