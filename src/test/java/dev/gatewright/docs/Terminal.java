package dev.gatewright.docs;

import static java.util.concurrent.TimeUnit.SECONDS;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import dev.gatewright.cli.Main;
import dev.gatewright.testing.Cli;
import dev.gatewright.testing.External;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs command lines as a reader would from the project's root, but in a scratch copy of it. */
final class Terminal implements AutoCloseable {
  private static final List<String> COPIED = List.of("netlists", "tools");
  private static final int TIME_LIMIT_SECONDS = 300;
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();
  private static final String CLASS_PATH =
      Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
          .map(entry -> new File(entry).getAbsolutePath())
          .collect(Collectors.joining(File.pathSeparator));

  private final Path scratch;
  private final Path root;
  private final Process loop;
  private final ObjectOutputStream requests;
  private final ObjectInputStream replies;
  private int lastStatus;

  Terminal(Path scratch) throws IOException {
    this.scratch = scratch;
    root = Files.createDirectory(scratch.resolve("project"));
    loop = process(JAVA, CommandLoop.class.getName()).redirectError(log("loop")).start();
    requests = new ObjectOutputStream(loop.getOutputStream());
    requests.flush();
    replies = new ObjectInputStream(loop.getInputStream());
  }

  Path root() {
    return root;
  }

  /** Forgets all that earlier commands wrote. */
  void reset() throws IOException {
    MoreFiles.deleteDirectoryContents(root, RecursiveDeleteOption.ALLOW_INSECURE);
    for (String folder : COPIED) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        for (Path file : files.toList()) {
          Files.copy(file, root.resolve(file), StandardCopyOption.COPY_ATTRIBUTES);
        }
      }
    }
    // The real launcher would look for a jar, and the classes under test are not yet in one.
    Files.writeString(
        root.resolve(ShellLine.LAUNCHER),
        "#!/bin/sh\nexec \"$JAVA\" " + Main.class.getName() + " \"$@\"\n");
  }

  Cli run(String command) throws IOException, InterruptedException {
    ShellLine line = ShellLine.of(command);
    Cli run = line.isPlainGatewright() ? inLoop(line.gatewrightCalls().get(0)) : inShell(command);
    lastStatus = run.status();
    return run;
  }

  @Override
  public void close() {
    loop.destroyForcibly().onExit().join();
  }

  private Cli inLoop(List<String> arguments) throws IOException {
    CompletableFuture<Void> watchdog = stopLater(loop);
    try {
      requests.writeObject(arguments.toArray());
      requests.flush();
      return new Cli(
          replies.readInt(), (String) replies.readObject(), (String) replies.readObject());
    } catch (IOException | ClassNotFoundException e) {
      String printed = Files.readString(log("loop").toPath());
      throw new IOException("no answer to " + arguments + "\n" + printed, e);
    } finally {
      watchdog.cancel(false);
    }
  }

  private Cli inShell(String command) throws IOException, InterruptedException {
    External.program("sh");
    // The subshell sets $? to the status of the command before.
    Process shell =
        process("sh", "-c", "(exit " + lastStatus + "); " + command)
            .redirectOutput(log("out"))
            .redirectError(log("err"))
            .start();
    shell.getOutputStream().close();
    CompletableFuture<Void> watchdog = stopLater(shell);
    int status = shell.waitFor();
    watchdog.cancel(false);
    return new Cli(
        status, Files.readString(log("out").toPath()), Files.readString(log("err").toPath()));
  }

  private static CompletableFuture<Void> stopLater(Process process) {
    return CompletableFuture.runAsync(
        () -> {
          process.descendants().forEach(ProcessHandle::destroyForcibly);
          process.destroyForcibly();
        },
        CompletableFuture.delayedExecutor(TIME_LIMIT_SECONDS, SECONDS));
  }

  private ProcessBuilder process(String... command) {
    ProcessBuilder builder = new ProcessBuilder(command).directory(root.toFile());
    builder.environment().put("JAVA", JAVA);
    builder.environment().put("CLASSPATH", CLASS_PATH);
    return builder;
  }

  private File log(String name) {
    return scratch.resolve(name + ".log").toFile();
  }
}
