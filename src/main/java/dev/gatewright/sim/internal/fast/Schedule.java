package dev.gatewright.sim.internal.fast;

import dev.gatewright.internal.IntList;
import java.util.BitSet;

/**
 * Orders a cover's functions so that values are read soon after they are made and few are alive at
 * once: depth first from the roots, taking at once any function that is a value's last reader.
 */
final class Schedule {
  /** Looking for the last reader of a value with more readers would cost more than it saves. */
  private static final int FEW_READERS = 8;

  private final LutCover cover;
  private final int[] firstReader;
  private final int[] readers;
  private final int[] usesLeft;
  private final int[] depths;
  private final BitSet done = new BitSet();
  private final IntList order = new IntList();
  private final IntList eager = new IntList();

  private Schedule(LutCover cover) {
    this.cover = cover;
    usesLeft = new int[cover.size()];
    depths = new int[cover.size()];
    firstReader = new int[cover.size() + 1];
    for (int node = 0; node < cover.size(); node++) {
      usesLeft[node] = cover.uses(node);
      firstReader[node + 1] = firstReader[node] + cover.uses(node);
    }
    readers = new int[firstReader[cover.size()]];
    int[] next = firstReader.clone();
    for (int gate = cover.firstGate(); gate < cover.size(); gate++) {
      for (int place = 0; cover.uses(gate) > 0 && place < cover.function(gate).size(); place++) {
        int leaf = cover.function(gate).leaf(place);
        readers[next[leaf]++] = gate;
        depths[gate] = Math.max(depths[gate], depths[leaf] + 1);
      }
    }
    done.set(0, cover.firstGate());
  }

  static int[] of(LutCover cover) {
    Schedule schedule = new Schedule(cover);
    IntList path = new IntList();
    for (int root : cover.roots()) {
      path.add(root >> 1);
      while (!path.isEmpty()) {
        int missing = schedule.deepestMissingLeaf(path.get(path.size() - 1));
        if (missing == 0) {
          schedule.take(path.removeLast());
        } else {
          path.add(missing);
        }
      }
    }
    return schedule.order.toArray();
  }

  private int deepestMissingLeaf(int node) {
    int deepest = 0;
    for (int place = 0; !done.get(node) && place < cover.function(node).size(); place++) {
      int leaf = cover.function(node).leaf(place);
      if (!done.get(leaf) && depths[leaf] >= depths[deepest]) {
        deepest = leaf;
      }
    }
    return deepest;
  }

  private void take(int first) {
    eager.add(first);
    while (!eager.isEmpty()) {
      int gate = eager.removeLast();
      if (!done.get(gate)) {
        done.set(gate);
        order.add(gate);
        Cut function = cover.function(gate);
        for (int place = 0; place < function.size(); place++) {
          usesLeft[function.leaf(place)]--;
        }
        offerReaders(gate);
        for (int place = 0; place < function.size(); place++) {
          offerReaders(function.leaf(place));
        }
      }
    }
  }

  private void offerReaders(int node) {
    for (int i = 0; cover.uses(node) <= FEW_READERS && i < cover.uses(node); i++) {
      int reader = readers[firstReader[node] + i];
      if (!done.get(reader) && deepestMissingLeaf(reader) == 0 && freesAValue(reader)) {
        eager.add(reader);
      }
    }
  }

  private boolean freesAValue(int gate) {
    Cut function = cover.function(gate);
    for (int place = 0; place < function.size(); place++) {
      if (usesLeft[function.leaf(place)] == 1) {
        return true;
      }
    }
    return false;
  }
}
