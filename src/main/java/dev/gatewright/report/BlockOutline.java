package dev.gatewright.report;

import dev.gatewright.internal.IntList;
import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.Netlist;

/** The rows of a table of blocks: a tree in reading order, opened as far as there is room. */
final class BlockOutline {
  private final Netlist netlist;
  private final int[] levels;
  private final IntList rows = new IntList();

  BlockOutline(Netlist netlist, int mostRows) {
    this.netlist = netlist;
    int count = netlist.blocks().size();
    levels = new int[count];
    int[] onLevel = new int[count + 1];
    for (int block = Block.TOP + 1; block < count; block++) {
      levels[block] = levels[parent(block)] + 1;
      onLevel[levels[block]]++;
    }
    int deepest = 1;
    int shown = onLevel[1];
    while (deepest < count && shown + onLevel[deepest + 1] <= mostRows) {
      shown += onLevel[++deepest];
    }
    int[] firstChild = new int[count];
    int[] nextSibling = new int[count];
    for (int block = count - 1; block > Block.TOP; block--) {
      if (levels[block] <= deepest) {
        nextSibling[block] = firstChild[parent(block)];
        firstChild[parent(block)] = block;
      }
    }
    IntList pending = new IntList();
    pending.add(firstChild[Block.TOP]);
    while (!pending.isEmpty() && rows.size() < mostRows) {
      int block = pending.removeLast();
      if (block != Block.TOP) {
        rows.add(block);
        pending.add(nextSibling[block]);
        pending.add(firstChild[block]);
      }
    }
  }

  int[] blocks() {
    return rows.toArray();
  }

  /** The number of blocks that have no row. */
  int hidden() {
    return levels.length - 1 - rows.size();
  }

  /** A block's name, indented under its parent's. */
  String label(int block) {
    return "  ".repeat(levels[block] - 1) + netlist.blocks().get(block).name();
  }

  private int parent(int block) {
    return netlist.blocks().get(block).parent();
  }
}
