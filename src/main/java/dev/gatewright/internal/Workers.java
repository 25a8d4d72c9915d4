package dev.gatewright.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/** Runs one job on several threads and waits for all of them. */
public final class Workers {
  private Workers() {}

  /**
   * Calls the job once with each number from 0 to {@code count - 1}, with 0 on the calling thread.
   * The first fault of any of them is thrown as it is, so a bad input keeps its message.
   */
  public static void run(int count, IntConsumer job) {
    AtomicReference<Throwable> fault = new AtomicReference<>();
    List<Thread> threads = new ArrayList<>();
    for (int worker = 1; worker < count; worker++) {
      int number = worker;
      Thread thread = new Thread(() -> job.accept(number), "gatewright-" + number);
      thread.setDaemon(true);
      thread.setUncaughtExceptionHandler((failed, cause) -> fault.compareAndSet(null, cause));
      thread.start();
      threads.add(thread);
    }
    job.accept(0);
    try {
      for (Thread thread : threads) {
        thread.join();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while waiting for workers", e);
    }
    if (fault.get() instanceof RuntimeException exception) {
      throw exception;
    } else if (fault.get() instanceof Error error) {
      throw error;
    }
  }
}
