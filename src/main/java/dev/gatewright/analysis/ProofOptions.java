package dev.gatewright.analysis;

import java.time.Duration;

/** What a proof may use. It is immutable: each {@code with} method returns a changed copy. */
public final class ProofOptions {
  private final Duration timeLimit;
  private final long seed;
  private final int threads;

  private ProofOptions(Duration timeLimit, long seed, int threads) {
    if (timeLimit.isNegative() || threads < 1) {
      throw new IllegalArgumentException("a time limit starts at 0, and threads at 1");
    }
    this.timeLimit = timeLimit;
    this.seed = seed;
    this.threads = threads;
  }

  /** With seed 1, on all cores. */
  public static ProofOptions within(Duration timeLimit) {
    return new ProofOptions(timeLimit, 1, Runtime.getRuntime().availableProcessors());
  }

  /** When to give up, counted from the call. */
  public Duration timeLimit() {
    return timeLimit;
  }

  /** Chooses the random vectors that are tried first. */
  public long seed() {
    return seed;
  }

  /** How many threads simulate; the SAT solver has one. */
  public int threads() {
    return threads;
  }

  /** With other random vectors. */
  public ProofOptions withSeed(long other) {
    return new ProofOptions(timeLimit, other, threads);
  }

  /** On this many threads. A result that is reached in time does not depend on them. */
  public ProofOptions withThreads(int count) {
    return new ProofOptions(timeLimit, seed, count);
  }
}
