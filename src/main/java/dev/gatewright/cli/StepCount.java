package dev.gatewright.cli;

import java.io.PrintWriter;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** Says now and then how many steps of unequal length are done. Short work prints nothing. */
final class StepCount {
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(5);

  private final PrintWriter err;
  private final String steps;
  private final LongSupplier nanos;
  private long lastWord;

  StepCount(PrintWriter err, String steps, LongSupplier nanos) {
    this.err = err;
    this.steps = steps;
    this.nanos = nanos;
    lastWord = nanos.getAsLong();
  }

  synchronized void update(int done, int total) {
    if (nanos.getAsLong() - lastWord > QUIET_NANOS) {
      lastWord = nanos.getAsLong();
      err.print(done + " of " + total + " " + steps + "\n");
      err.flush();
    }
  }
}
