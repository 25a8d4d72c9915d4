package dev.gatewright.analysis;

import java.time.Duration;

/**
 * What a proof may use. A result that is reached in time does not depend on the threads.
 *
 * @param timeLimit when to give up, counted from the call
 * @param seed chooses the random vectors that are tried first
 * @param threads how many threads simulate; the SAT solver has one
 */
public record ProofOptions(Duration timeLimit, long seed, int threads) {
  /** Checks the ranges. */
  public ProofOptions {
    if (timeLimit.isNegative() || threads < 1) {
      throw new IllegalArgumentException("a time limit starts at 0, and threads at 1");
    }
  }

  /** With seed 1, on all cores. */
  public static ProofOptions within(Duration timeLimit) {
    return new ProofOptions(timeLimit, 1, Runtime.getRuntime().availableProcessors());
  }
}
