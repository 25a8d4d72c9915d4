package dev.gatewright.model.internal.seed;

import java.util.Arrays;

/** The contents of a ROM. */
public final class Table {
  private final long[] words;
  private final int width;

  private Table(long[] words, int width) {
    this.words = words;
    this.width = width;
  }

  /** Words that are not negative, in as few bits as hold the largest. */
  static Table of(long[] words) {
    long largest = Arrays.stream(words).max().orElseThrow();
    return new Table(words, Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(largest)));
  }

  /** The two's complement of each word, which takes one more bit. */
  public Table negated() {
    return new Table(Arrays.stream(words).map(word -> -word).toArray(), width + 1);
  }

  public long word(int address) {
    return words[address];
  }

  public long[] words() {
    return words.clone();
  }

  public int width() {
    return width;
  }

  /** Words times width. */
  public long bits() {
    return (long) words.length * width;
  }
}
