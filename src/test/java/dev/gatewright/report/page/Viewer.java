package dev.gatewright.report.page;

import dev.gatewright.cli.Main;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** The {@code view} command, running until it is closed. */
final class Viewer implements AutoCloseable {
  private final CompletableFuture<String> url = new CompletableFuture<>();
  private final Thread thread;

  Viewer(String... words) {
    String[] line = Stream.concat(Stream.of("view"), Stream.of(words)).toArray(String[]::new);
    StringWriter err = new StringWriter();
    StringWriter out =
        new StringWriter() {
          @Override
          public void flush() {
            Stream.of(toString().split(" "))
                .filter(at -> at.startsWith("http"))
                .forEach(url::complete);
          }
        };
    thread =
        new Thread(
            () -> {
              try {
                Main.run(line, new PrintWriter(out), new PrintWriter(err));
              } finally {
                url.completeExceptionally(new AssertionError("view ended: " + err));
              }
            });
    thread.start();
  }

  String url() {
    return url.join();
  }

  @Override
  public void close() {
    thread.interrupt();
  }
}
