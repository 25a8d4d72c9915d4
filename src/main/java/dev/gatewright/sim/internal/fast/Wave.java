package dev.gatewright.sim.internal.fast;

/**
 * One net's values over time, in many lanes. A sample is a few words, one sample a tick. Before the
 * first sample and after the last the net is steady, so only its busy ticks take room.
 *
 * @param words the samples; the array may be longer than they need
 * @param first the tick of the first sample
 * @param last the tick of the last sample
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and copying would defeat its purpose.
record Wave(long[] words, int first, int last) {
  boolean isSteady() {
    return first == last;
  }

  /** Writes the samples of a span of ticks, which must hold all the busy ones. */
  void spreadOver(int from, int to, int width, long[] target) {
    int head = isSteady() ? 0 : (first - from) * width;
    int length = (last - first + 1) * width;
    System.arraycopy(words, 0, target, 0, width);
    repeat(target, 0, width, head);
    System.arraycopy(words, 0, target, head, length);
    repeat(target, head + length - width, width, (to - from + 1) * width);
  }

  private static void repeat(long[] words, int start, int width, int end) {
    for (int filled = width; start + filled < end; filled *= 2) {
      System.arraycopy(words, start, words, start + filled, Math.min(filled, end - start - filled));
    }
  }
}
