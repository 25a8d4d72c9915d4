package dev.gatewright.docs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A Markdown page, split into its prose and the commands of its fenced blocks. */
record Page(Path file, List<String> lines) {
  /**
   * A command, and the output that the page shows for it.
   *
   * @param line where the command starts, counted from 1
   * @param shownAt the index in the page's lines at which the output starts
   */
  record Example(int line, String command, int shownAt, List<String> shown) {}

  /** The lines of a fenced block, without its fences. */
  private record Block(String language, int start, int end) {}

  static List<Page> all() {
    try (Stream<Path> top = Files.list(Path.of(""));
        Stream<Path> manual = Files.walk(Path.of("docs"));
        Stream<Path> examples = Files.walk(Path.of("netlists"))) {
      return Stream.concat(top, Stream.concat(manual, examples))
          .filter(file -> file.toString().endsWith(".md"))
          .sorted()
          .map(Page::read)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Page read(Path file) {
    try {
      return new Page(file, Files.readAllLines(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The commands of the {@code console} blocks, each of which follows a {@code $}. */
  List<Example> examples() {
    List<Example> examples = new ArrayList<>();
    for (Block block : blocks("console")) {
      int at = block.start();
      while (at < block.end()) {
        if (!isPrompt(at)) {
          throw new AssertionError(file + ":" + (at + 1) + ": output with no $ command above it");
        }
        int shownAt = endOfCommand(at, block);
        int end = shownAt;
        while (end < block.end() && !isPrompt(end)) {
          end++;
        }
        examples.add(
            new Example(at + 1, command(at, shownAt), shownAt, lines.subList(shownAt, end)));
        at = end;
      }
    }
    return examples;
  }

  /** The lines of the {@code sh} blocks, which are not run. */
  List<Example> scriptLines() {
    List<Example> commands = new ArrayList<>();
    for (Block block : blocks("sh")) {
      int at = block.start();
      while (at < block.end()) {
        int end = endOfCommand(at, block);
        commands.add(new Example(at + 1, command(at, end), end, List.of()));
        at = end;
      }
    }
    return commands;
  }

  /** The page with its fenced blocks blanked, so that line numbers still hold. */
  List<String> prose() {
    List<String> prose = new ArrayList<>(lines);
    for (Block block : blocks()) {
      prose.subList(block.start() - 1, block.end() + 1).replaceAll(line -> "");
    }
    return prose;
  }

  @Override
  public String toString() {
    return file.toString();
  }

  private List<Block> blocks(String language) {
    return blocks().stream().filter(block -> block.language().equals(language)).toList();
  }

  private List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    int opening = -1;
    for (int at = 0; at < lines.size(); at++) {
      if (!lines.get(at).strip().startsWith("```")) {
        continue;
      }
      if (opening < 0) {
        opening = at;
      } else {
        blocks.add(new Block(lines.get(opening).strip().substring(3), opening + 1, at));
        opening = -1;
      }
    }
    if (opening >= 0) {
      throw new AssertionError(file + ":" + (opening + 1) + ": this block is never closed");
    }
    return blocks;
  }

  private boolean isPrompt(int at) {
    return lines.get(at).startsWith("$ ");
  }

  private int endOfCommand(int start, Block block) {
    int end = start + 1;
    while (end < block.end() && lines.get(end - 1).endsWith("\\")) {
      end++;
    }
    return end;
  }

  private String command(int start, int end) {
    String text = String.join("\n", lines.subList(start, end)).replace("\\\n", "");
    return isPrompt(start) ? text.substring(2) : text;
  }
}
