package dev.gatewright.sim.internal.fast;

import dev.gatewright.internal.IntList;
import java.util.Arrays;

/**
 * Cuts the line of steps into groups that each run as one loop. Longer groups keep more values in
 * registers, but every distinct shape costs a JIT compilation. So this starts from all shapes,
 * finds the cheapest cutting, drops the shapes that saved least, and repeats.
 */
final class Fusion {
  private static final int MOST_SHAPES = 32;

  /** Less saving than this, in plane reads a batch, does not repay compiling a shape. */
  private static final int LEAST_SAVING = 100;

  /** HotSpot vectorizes loops of up to 60 nodes. The counter takes some, a read 3, a write 4. */
  private static final int MOST_NODES = 43;

  private static final int CALL_COST = 3;
  private static final int STORE_COST = 2;
  private static final int WIDTH = Group.MOST_STEPS;

  private final int count;
  private final int[] buckets;
  private final byte[] costs;
  private final int[] savings;
  private int threshold = LEAST_SAVING;

  private Fusion(Steps steps) {
    count = steps.size();
    buckets = new int[count * WIDTH];
    costs = new byte[count * WIDTH];
    int bucketBits = Math.min(22, 36 - Integer.numberOfLeadingZeros(count));
    savings = new int[1 << bucketBits];
    Group group = new Group(steps);
    for (int start = 0; start < count; start++) {
      group.moveTo(start, 0);
      for (int last = 0; last < WIDTH && start + last < count; last++) {
        group.extend();
        int reads = group.readCount();
        int stores = group.storeCount();
        if (3 * reads + 4 * stores + group.operatorCount() <= MOST_NODES) {
          costs[start * WIDTH + last] = (byte) (CALL_COST + reads + STORE_COST * stores);
          buckets[start * WIDTH + last] = (int) (group.shapeHash() >>> (64 - bucketBits));
        }
      }
    }
  }

  /** The length of each group, in order. */
  static int[] groupLengths(Steps steps) {
    Fusion fusion = new Fusion(steps);
    for (int start = 0; start < fusion.count; start++) {
      for (int last = 1; last < WIDTH; last++) {
        fusion.credit(start, last);
      }
    }
    for (int shapes = MOST_SHAPES << 5; shapes > MOST_SHAPES; shapes = 2 * shapes / 3) {
      fusion.keepBest(shapes);
      fusion.recount(fusion.cheapestCutting());
    }
    fusion.keepBest(MOST_SHAPES);
    return fusion.cheapestCutting();
  }

  private void credit(int start, int last) {
    int cost = costs[start * WIDTH + last];
    if (cost > 0) {
      int apart = 0;
      for (int step = start; step <= start + last; step++) {
        apart += costs[step * WIDTH];
      }
      savings[buckets[start * WIDTH + last]] += apart - cost;
    }
  }

  private void recount(int[] lengths) {
    Arrays.fill(savings, 0);
    int start = 0;
    for (int length : lengths) {
      credit(start, length - 1);
      start += length;
    }
  }

  private void keepBest(int shapes) {
    int[] sorted = Arrays.stream(savings).filter(saved -> saved >= LEAST_SAVING).sorted().toArray();
    threshold = sorted.length <= shapes ? LEAST_SAVING : sorted[sorted.length - shapes - 1] + 1;
  }

  private int[] cheapestCutting() {
    int[] rest = new int[count + 1];
    int[] lengths = new int[count];
    for (int start = count - 1; start >= 0; start--) {
      rest[start] = Integer.MAX_VALUE;
      for (int last = 0; last < WIDTH; last++) {
        int at = start * WIDTH + last;
        boolean allowed = last == 0 || (costs[at] > 0 && savings[buckets[at]] >= threshold);
        if (allowed && costs[at] + rest[start + last + 1] < rest[start]) {
          rest[start] = costs[at] + rest[start + last + 1];
          lengths[start] = last + 1;
        }
      }
    }
    IntList cutting = new IntList();
    for (int start = 0; start < count; start += lengths[start]) {
      cutting.add(lengths[start]);
    }
    return cutting.toArray();
  }
}
