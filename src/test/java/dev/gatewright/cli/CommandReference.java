package dev.gatewright.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** What {@code docs/commands.md} promises. */
final class CommandReference {
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");
  private static final String COMMAND_HEADING = "### ";

  private CommandReference() {}

  static List<String> commands() {
    return lines().stream()
        .filter(line -> line.startsWith(COMMAND_HEADING))
        .map(line -> line.substring(COMMAND_HEADING.length()))
        .toList();
  }

  /** As the help starts them, such as {@code --seed=N}. */
  static List<String> commonOptions() {
    return rows("## Common options").stream()
        .map(cells -> code(cells[1]).get(0).replace(' ', '='))
        .toList();
  }

  /**
   * Each key, and each key inside its value as {@code outer.inner}. An inner key that also has a
   * row of its own holds what that row says.
   */
  static Set<String> keys(String command) {
    Map<String, List<String>> inside = new HashMap<>();
    for (String[] cells : rows(COMMAND_HEADING + command)) {
      code(cells[1]).forEach(key -> inside.put(key, code(cells[3])));
    }
    Set<String> keys = new TreeSet<>(inside.keySet());
    inside.forEach(
        (outer, inners) -> {
          for (String inner : inners) {
            keys.add(outer + "." + inner);
            inside.getOrDefault(inner, List.of()).forEach(key -> keys.add(outer + "." + key));
          }
        });
    return keys;
  }

  private static List<String[]> rows(String heading) {
    return lines().stream()
        .dropWhile(line -> !line.equals(heading))
        .skip(1)
        .takeWhile(line -> !line.startsWith("#"))
        .filter(line -> line.startsWith("| `"))
        .map(line -> line.split("\\|", -1))
        .toList();
  }

  private static List<String> code(String cell) {
    return CODE.matcher(cell).results().map(match -> match.group(1)).toList();
  }

  private static List<String> lines() {
    try {
      return Files.readAllLines(Path.of("docs", "commands.md"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
