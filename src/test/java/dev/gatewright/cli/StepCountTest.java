package dev.gatewright.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class StepCountTest {
  @Test
  void speaksOnlyAfterFiveQuietSeconds() {
    StringWriter err = new StringWriter();
    AtomicLong nanos = new AtomicLong();
    StepCount count = new StepCount(new PrintWriter(err), "sheets", nanos::get);

    for (int done = 1; done <= 7; done++) {
      nanos.addAndGet(TimeUnit.SECONDS.toNanos(2));
      count.update(done, 7);
    }

    assertThat(err).hasToString("3 of 7 sheets\n6 of 7 sheets\n");
  }
}
