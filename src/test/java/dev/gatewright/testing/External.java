package dev.gatewright.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Assumptions;

/** Programs and files from outside the project. Without one a test skips; in CI it fails. */
public final class External {
  private static final int TIME_LIMIT_SECONDS = 300;

  private External() {}

  /** A file of the benchmark corpus, such as {@code epfl/adder.blif}. */
  public static Path corpus(String name) {
    return file(Path.of(System.getProperty("gatewright.corpus", "corpus"), name));
  }

  /** The Liberty file of Debian's {@code qflow-tech-osu018}. */
  public static Path osu018() {
    return file(Path.of("/usr/share/qflow/tech/osu018/osu018_stdcells.lib"));
  }

  public static Path file(Path file) {
    require(Files.exists(file), file.toString());
    return file;
  }

  public static Path program(String name) {
    Path found =
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .map(folder -> Path.of(folder, name))
            .filter(Files::isExecutable)
            .findFirst()
            .orElse(null);
    require(found != null, name);
    return found;
  }

  /** Runs a program that must succeed, and returns all that it printed. */
  public static String run(Path folder, String program, Object... arguments) {
    program(program);
    ProcessBuilder builder = new ProcessBuilder(program).directory(folder.toFile());
    Arrays.stream(arguments).map(String::valueOf).forEach(builder.command()::add);
    try {
      Path log = Files.createTempFile("external", ".log");
      Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
      process.getOutputStream().close();
      boolean ended = process.waitFor(TIME_LIMIT_SECONDS, TimeUnit.SECONDS);
      process.destroyForcibly();
      String printed = new String(Files.readAllBytes(log), UTF_8);
      Files.delete(log);
      List<String> command = builder.command();
      assertThat(ended && process.exitValue() == 0).as("%s:%n%s", command, printed).isTrue();
      return printed;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void require(boolean present, String what) {
    if (System.getenv("CI") != null) {
      assertThat(present).as("CI needs %s", what).isTrue();
    }
    if (!present) {
      System.err.println("SKIPPED for lack of " + what);
    }
    Assumptions.assumeTrue(present, what + " is missing");
  }
}
