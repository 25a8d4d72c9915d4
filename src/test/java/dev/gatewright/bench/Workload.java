package dev.gatewright.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;

/**
 * One program's way to take some number of vectors through one circuit. Its rate is vectors over
 * the time that they add to a run of the least size, so loading is left out and warming up is not.
 */
final class Workload {
  private static final double MOST_GROWTH = 30;
  private static final double NEAR_ENOUGH = 0.7;

  final String name;
  private final Path folder;
  private final long least;
  private final LongFunction<List<String>> command;
  private final List<Double> rates = new ArrayList<>();
  private double startSeconds;
  private long peakMegabytes;
  private long vectors;

  Workload(String name, Path folder, long least, LongFunction<List<String>> command) {
    this.name = name;
    this.folder = folder;
    this.least = least;
    this.command = command;
  }

  /** Finds a size that takes about this long. */
  Workload sized(double seconds) {
    startSeconds = Math.min(run(least).seconds(), run(least).seconds());
    vectors = least;
    // A warming JVM speeds up, so the size is tried rather than extrapolated.
    for (double added = 0; added < NEAR_ENOUGH * seconds; ) {
      double growth = Math.min(MOST_GROWTH, seconds / Math.max(added, 1e-3));
      vectors = (long) Math.ceil(vectors * growth / least) * least;
      added = run(vectors).seconds() - startSeconds;
    }
    return this;
  }

  Run run(long count) {
    return Run.of(folder, command.apply(count));
  }

  /** One more measurement. */
  void measure() {
    Run run = run(vectors);
    peakMegabytes = Math.max(peakMegabytes, run.peakMegabytes());
    rates.add((vectors - least) / (run.seconds() - startSeconds));
  }

  long vectors() {
    return vectors;
  }

  Spread rate() {
    return new Spread(rates);
  }

  double startSeconds() {
    return startSeconds;
  }

  long peakMegabytes() {
    return peakMegabytes;
  }
}
