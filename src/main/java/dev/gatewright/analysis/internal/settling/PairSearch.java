package dev.gatewright.analysis.internal.settling;

import dev.gatewright.internal.Workers;
import dev.gatewright.netlist.Port;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;

/**
 * An evolutionary search for slow pairs. Each generation changes a few bits of the slowest pairs so
 * far. A child replaces a parent that is just as slow, so the search drifts across plateaus.
 */
public final class PairSearch {
  private static final int PARENTS = 8;
  private static final int GENERATIONS = 128;
  private static final int FEWEST_CHILDREN = 16;
  private static final int MOST_CHILDREN = 1024;

  private final List<PairTimer> timers;
  private final SplittableRandom random;
  private final int[] widths;
  private final int bits;

  public PairSearch(List<PairTimer> timers, long seed) {
    this.timers = timers;
    random = new SplittableRandom(seed);
    widths = timers.get(0).inputs.stream().mapToInt(Port::width).toArray();
    bits = Arrays.stream(widths).sum();
  }

  /** The slowest pair found in a number of tries, from pairs sorted with the slowest first. */
  public TimedPair improve(List<TimedPair> start, long tries) {
    List<TimedPair> parents = start;
    long size = Math.max(FEWEST_CHILDREN, Math.min(MOST_CHILDREN, tries / GENERATIONS));
    for (long left = tries; left > 0 && bits > 0; left -= size) {
      TimedPair[] children = new TimedPair[(int) Math.min(size, left)];
      for (int child = 0; child < children.length; child++) {
        children[child] = breed(parents);
      }
      time(children);
      List<TimedPair> all = new ArrayList<>(List.of(children));
      all.addAll(parents);
      all.sort(Comparator.comparingInt(TimedPair::ticks).reversed());
      parents = all.stream().distinct().limit(PARENTS).toList();
    }
    return parents.get(0).ticks() > start.get(0).ticks() ? parents.get(0) : start.get(0);
  }

  private void time(TimedPair[] pairs) {
    int threads = Math.max(1, Math.min(timers.size(), pairs.length / timers.get(0).fewestPairs()));
    Workers.run(
        threads,
        worker -> {
          PairTimer timer = timers.get(worker);
          int from = pairs.length * worker / threads;
          int to = pairs.length * (worker + 1) / threads;
          for (int at = from; at < to; at++) {
            timer.put(at - from, pairs[at]);
          }
          timer.time(to - from);
          for (int at = from; at < to; at++) {
            pairs[at] =
                new TimedPair(pairs[at].before(), pairs[at].after(), timer.ticks[at - from]);
          }
        });
  }

  private TimedPair breed(List<TimedPair> parents) {
    int rank = Math.min(random.nextInt(parents.size()), random.nextInt(parents.size()));
    BitSet before = (BitSet) parents.get(rank).before().clone();
    BitSet after = (BitSet) parents.get(rank).after().clone();
    do {
      int position = random.nextInt(bits);
      if (random.nextInt(4) == 0) {
        redrawColumn(position, before, after);
      } else {
        flip(position, 1 + random.nextInt(3), before, after);
      }
    } while (random.nextInt(3) != 0);
    return new TimedPair(before, after, 0);
  }

  /** Bits of one weight work together in arithmetic, so they are also changed together. */
  private void redrawColumn(int position, BitSet before, BitSet after) {
    int port = 0;
    int bit = position;
    for (; bit >= widths[port]; port++) {
      bit -= widths[port];
    }
    int offset = 0;
    for (int width : widths) {
      if (width > Math.max(1, bit) || offset + bit == position) {
        flip(offset + bit, random.nextInt(4), before, after);
      }
      offset += width;
    }
  }

  /** The two low bits of {@code sides} say which of the vectors change. */
  private static void flip(int position, int sides, BitSet before, BitSet after) {
    before.set(position, before.get(position) ^ ((sides & 1) != 0));
    after.set(position, after.get(position) ^ ((sides & 2) != 0));
  }
}
