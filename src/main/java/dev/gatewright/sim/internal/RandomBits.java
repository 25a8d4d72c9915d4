package dev.gatewright.sim.internal;

import static dev.gatewright.sim.BitPlanes.WORDS;

/**
 * Random stimulus as a pure function of seed, batch, word and input bit. Any thread or engine can
 * therefore make any part of it, and the loops vectorize.
 */
public final class RandomBits {
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private RandomBits() {}

  /** What all input bits have in common at one word of one batch. */
  public static long key(long seed, long batch, int word) {
    return word(word(word(seed, 0), batch - 1), word - 1);
  }

  /** The 64 lanes of one input bit. This is SplitMix64, started at the key. */
  public static long word(long key, long position) {
    long z = key + (position + 1) * GOLDEN;
    z = (z ^ z >>> 30) * 0xbf58476d1ce4e5b9L;
    z = (z ^ z >>> 27) * 0x94d049bb133111ebL;
    return z ^ z >>> 31;
  }

  /** The key of each word of a batch. */
  public static void fillKeys(long seed, long batch, long[] keys) {
    for (int word = 0; word < WORDS; word++) {
      keys[word] = key(seed, batch, word);
    }
  }

  /** One input bit of every vector of a batch. */
  public static void fillPlane(long[] keys, long position, long[] plane) {
    for (int word = 0; word < WORDS; word++) {
      plane[word] = word(keys[word], position);
    }
  }
}
