package dev.gatewright.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.docs.Page.Example;
import dev.gatewright.testing.Cli;
import dev.gatewright.testing.External;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Assumptions;
import org.opentest4j.TestAbortedException;

/** Checks the examples of one page in order, since each may read what an earlier one wrote. */
final class PageRun {
  private static final String CORPUS = "corpus";
  private static final Set<String> SHELL_WORDS = Set.of("cd", "for", "do", "done", "export");

  private final Page page;
  private final Terminal terminal;
  private final boolean rewrite;
  private final List<String> rewritten;
  private final Set<String> neverWritten = new HashSet<>();

  /** With {@code rewrite}, outdated output and pictures are replaced instead of reported. */
  PageRun(Page page, Terminal terminal, boolean rewrite) {
    this.page = page;
    this.terminal = terminal;
    this.rewrite = rewrite;
    rewritten = new ArrayList<>(page.lines());
  }

  void check(Example example) throws IOException, InterruptedException {
    if (example.equals(page.examples().get(0))) {
      terminal.reset();
    }
    ShellLine line = ShellLine.of(example.command());
    Cli run = runOrSkip(example, line);
    ShownOutput shown = new ShownOutput(example.shown());
    if (!shown.describes(run)) {
      // A new refusal or a crash is a fault to look at, never output to publish.
      if (!rewrite || run.status() > 1) {
        throw new AssertionError(
            "%s:%d: $ %s%nThe page shows:%n%s%nIt exits with %d and prints:%n%s"
                .formatted(
                    page,
                    example.line(),
                    example.command(),
                    String.join("\n", example.shown()),
                    run.status(),
                    String.join("\n", ShownOutput.printed(run))));
      }
      replaceOutput(example, shown.updatedFor(run));
    }
    for (Link link : Link.in(page)) {
      Path picture = link.file();
      if (link.isImage() && line.words().contains(picture.getFileName().toString())) {
        checkPicture(picture, run);
      }
    }
  }

  private Cli runOrSkip(Example example, ShellLine line) throws IOException, InterruptedException {
    try {
      requireProgramsAndFiles(line);
      Cli run = terminal.run(example.command());
      if (run.status() != 0 && run.err().contains("Yosys")) {
        External.program("yosys");
      }
      return run;
    } catch (TestAbortedException e) {
      for (String word : example.command().split("[\\s<>]+")) {
        if (word.matches("[\\w-]+\\.[a-z.]+") && !Files.exists(terminal.root().resolve(word))) {
          neverWritten.add(word);
        }
      }
      throw e;
    }
  }

  private void requireProgramsAndFiles(ShellLine line) throws IOException {
    for (List<String> words : line.commands()) {
      if (words.get(0).matches("[\\w-]+") && !SHELL_WORDS.contains(words.get(0))) {
        External.program(words.get(0));
      }
    }
    for (String word : line.words()) {
      Assumptions.assumeFalse(neverWritten.contains(word), word + " comes from a skipped command");
      if (word.startsWith("/usr/")) {
        External.file(Path.of(word));
      } else if (word.startsWith(CORPUS + "/")) {
        Path source = External.corpus(word.substring(CORPUS.length() + 1));
        Path copy = terminal.root().resolve(word);
        Files.createDirectories(copy.getParent());
        Files.copy(source, copy, StandardCopyOption.REPLACE_EXISTING);
      }
    }
  }

  private void replaceOutput(Example example, List<String> output) throws IOException {
    int start = example.shownAt() + rewritten.size() - page.lines().size();
    rewritten.subList(start, start + example.shown().size()).clear();
    rewritten.addAll(start, output);
    Files.writeString(page.file(), String.join("\n", rewritten) + "\n");
  }

  private void checkPicture(Path picture, Cli run) throws IOException {
    Path drawn = terminal.root().resolve(picture.getFileName());
    assertThat(drawn).exists();
    if (rewrite) {
      Files.copy(drawn, picture, StandardCopyOption.REPLACE_EXISTING);
    }
    // Each release of Yosys makes other gates.
    if (!run.err().contains("Yosys")) {
      assertThat(Files.mismatch(drawn, picture))
          .withFailMessage("%s is not what its command in %s draws", picture, page)
          .isNegative();
    }
  }
}
