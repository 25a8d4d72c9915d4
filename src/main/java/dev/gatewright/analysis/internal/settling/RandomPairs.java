package dev.gatewright.analysis.internal.settling;

import static dev.gatewright.sim.BitPlanes.VECTORS;
import static dev.gatewright.sim.BitPlanes.WORDS;

import dev.gatewright.internal.Workers;
import dev.gatewright.sim.BitPlanes;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Times uniform random pairs. Within a batch each pair starts where the one before ended, which
 * halves the event engine's work. Neither the timers nor their number change the result.
 */
public final class RandomPairs {
  /** How many of the slowest pairs are kept for a search to start from. */
  private static final int KEPT = 8;

  private record Rank(int ticks, long index) {}

  private final SortedMap<Long, Long> histogram = new TreeMap<>();
  private final TreeMap<Rank, TimedPair> slowest =
      new TreeMap<>(Comparator.comparingInt(Rank::ticks).reversed().thenComparingLong(Rank::index));

  /** Does the run, on one thread for each timer. */
  public RandomPairs(List<PairTimer> timers, long pairs, long seed) {
    long share = Math.min(VECTORS, Long.highestOneBit(pairs / (4L * timers.size())));
    int chunk = (int) Math.max(timers.get(0).fewestPairs(), share);
    AtomicLong next = new AtomicLong();
    Workers.run(
        timers.size(),
        worker -> {
          PairTimer timer = timers.get(worker);
          BitPlanes batch = new BitPlanes(timer.before.operands());
          for (long first; (first = next.getAndAdd(chunk)) < pairs; ) {
            batch.randomize(seed, first / VECTORS);
            rotate(batch, (int) (first % VECTORS), timer.before);
            rotate(batch, (int) (first % VECTORS) + 1, timer.after);
            int count = (int) Math.min(chunk, pairs - first);
            timer.time(count);
            collect(timer, first, count);
          }
        });
  }

  /** How many pairs took each number of ticks. */
  public SortedMap<Long, Long> histogram() {
    return histogram;
  }

  /** A few pairs, the slowest first. */
  public List<TimedPair> slowest() {
    return List.copyOf(slowest.values());
  }

  private synchronized void collect(PairTimer timer, long first, int count) {
    for (int pair = 0; pair < count; pair++) {
      int ticks = timer.ticks[pair];
      histogram.merge((long) ticks, 1L, Long::sum);
      Rank rank = new Rank(ticks, first + pair);
      if (slowest.size() < KEPT || slowest.higherKey(rank) != null) {
        slowest.put(rank, timer.pair(pair));
      }
      if (slowest.size() > KEPT) {
        slowest.pollLastEntry();
      }
    }
  }

  /** Copies a batch so that one of its vectors comes first. */
  private static void rotate(BitPlanes from, int first, BitPlanes to) {
    for (int port = 0; port < from.operands().size(); port++) {
      for (int bit = 0; bit < from.operands().get(port).width(); bit++) {
        long[] source = from.plane(port, bit);
        long[] target = to.plane(port, bit);
        for (int word = 0; word < WORDS; word++) {
          target[word] = Long.rotateRight(source[(first + word) % WORDS], (first + word) / WORDS);
        }
      }
    }
  }
}
