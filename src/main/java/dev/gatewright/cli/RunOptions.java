package dev.gatewright.cli;

import dev.gatewright.InputException;
import picocli.CommandLine.Option;

/** The options of commands that run many vectors. */
final class RunOptions {
  private static final int MOST_THREADS = 4096;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seed of the random vectors (default: 1, so runs repeat).")
  long seed = 1;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use (default: one a core). Results do not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  int threads() {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InputException("--threads cannot be " + threads + "; valid: 1.." + MOST_THREADS);
    }
    return threads;
  }
}
