package dev.gatewright.testing;

import dev.gatewright.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** The {@code view} command, running until it is closed. */
public final class Viewer implements AutoCloseable {
  private final CompletableFuture<String> printed = new CompletableFuture<>();
  private final Thread thread;

  public Viewer(String... words) {
    String[] line = Stream.concat(Stream.of("view"), Stream.of(words)).toArray(String[]::new);
    StringWriter err = new StringWriter();
    StringWriter out =
        new StringWriter() {
          @Override
          public void flush() {
            if (!toString().isEmpty()) {
              printed.complete(toString());
            }
          }
        };
    thread =
        new Thread(
            () -> {
              try {
                Main.run(line, new PrintWriter(out), new PrintWriter(err));
              } finally {
                printed.completeExceptionally(new AssertionError("view ended: " + err));
              }
            });
    thread.start();
  }

  /** What the command printed once it was listening. */
  public String printed() {
    return printed.join();
  }

  public String url() {
    return Stream.of(printed().split(" "))
        .filter(word -> word.startsWith("http"))
        .findFirst()
        .orElseThrow();
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
