package dev.gatewright.analysis.internal.truedelay;

import dev.gatewright.internal.IntList;
import java.util.Arrays;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A net's value over time, as literals of the two vectors. A time is a tick in its upper half and,
 * in its lower, the steps of no delay that the event engine has taken within that tick.
 *
 * @param times when the value may change, in rising order
 * @param literals the value before the first of those times, and then from each on
 */
@SuppressWarnings("ArrayRecordComponent")
record Wave(long[] times, int[] literals) {
  static Wave steady(int literal) {
    return new Wave(new long[0], new int[] {literal});
  }

  static long startOf(long tick) {
    return tick << Integer.SIZE;
  }

  /** When a change at one time arrives through a delay. */
  static long after(long time, int delay) {
    return delay == 0 ? time + 1 : startOf((time >> Integer.SIZE) + delay);
  }

  /** The times, from one on and in rising order, at which any of some waves may change. */
  static long[] changesFrom(long first, Stream<Wave> waves) {
    return waves
        .flatMapToLong(wave -> LongStream.of(wave.times))
        .filter(time -> time >= first)
        .sorted()
        .distinct()
        .toArray();
  }

  Wave laterBy(int ticks) {
    return new Wave(LongStream.of(times).map(time -> time + startOf(ticks)).toArray(), literals);
  }

  /** The value once the changes at a time are made. */
  int at(long time) {
    int found = Arrays.binarySearch(times, time);
    return literals[found >= 0 ? found + 1 : -found - 1];
  }

  int last() {
    return literals[times.length];
  }

  /** Collects a wave from its start, and leaves out the times at which nothing changes. */
  static final class Builder {
    private final LongStream.Builder times = LongStream.builder();
    private final IntList literals = new IntList();

    Builder(int first) {
      literals.add(first);
    }

    void add(long time, int literal) {
      if (literal != literals.get(literals.size() - 1)) {
        times.add(time);
        literals.add(literal);
      }
    }

    Wave build() {
      return new Wave(times.build().toArray(), literals.toArray());
    }
  }
}
