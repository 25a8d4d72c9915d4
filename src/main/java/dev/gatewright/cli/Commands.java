package dev.gatewright.cli;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The list of commands. The command {@code stats} is the class {@code StatsCommand} here. Classes
 * are found by name so that a run loads, and picocli inspects, only the one that it needs.
 */
final class Commands {
  static final List<String> NAMES =
      List.of(
          "analyze",
          "stats",
          "timing",
          "sim",
          "verify",
          "accuracy",
          "explain",
          "power",
          "equiv",
          "sweep",
          "export",
          "view",
          "report",
          "list",
          "seedgen",
          "reproduce",
          "merge",
          "completion");

  private Commands() {}

  static Optional<Subcommand> create(String name) {
    if (!NAMES.contains(name)) {
      return Optional.empty();
    }
    String type = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + "Command";
    try {
      return Optional.of(
          Class.forName(Commands.class.getPackageName() + "." + type)
              .asSubclass(Subcommand.class)
              .getDeclaredConstructor()
              .newInstance());
    } catch (ReflectiveOperationException e) {
      return Optional.empty();
    }
  }
}
