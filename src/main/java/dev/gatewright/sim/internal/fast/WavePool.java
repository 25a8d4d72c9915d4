package dev.gatewright.sim.internal.fast;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Makes waves in recycled arrays, which are still in the cache where new ones would not be. */
final class WavePool {
  private final List<ArrayDeque<long[]>> freeByLog = new ArrayList<>();

  WavePool() {
    for (int log = 0; log < Integer.SIZE; log++) {
      freeByLog.add(new ArrayDeque<>());
    }
  }

  /** A copy of some samples without the steady ticks at either end. */
  Wave trimmed(long[] samples, int count, int width, int firstTick) {
    int words = count * width;
    int firstChange = Arrays.mismatch(samples, 0, words - width, samples, width, words);
    int first = Math.max(0, firstChange) / width;
    int end = firstChange < 0 ? width : words;
    while (end > width && samples[end - 1] == samples[end - 1 - width]) {
      end--;
    }
    int last = (end - 1) / width;
    int length = (last - first + 1) * width;
    int log = Integer.SIZE - Integer.numberOfLeadingZeros(length - 1);
    long[] free = freeByLog.get(log).pollLast();
    long[] copy = free == null ? new long[1 << log] : free;
    System.arraycopy(samples, first * width, copy, 0, length);
    return new Wave(copy, firstTick + first, firstTick + last);
  }

  void release(Wave wave) {
    freeByLog.get(Integer.numberOfTrailingZeros(wave.words().length)).addLast(wave.words());
  }
}
