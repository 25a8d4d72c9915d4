package dev.gatewright.docs;

import static java.util.stream.Collectors.joining;

import dev.gatewright.testing.Cli;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The output that a page shows for a command. A line {@code ...} stands for any number of lines,
 * and {@code ...} within a line for any text. Standard error stands above or below standard output,
 * without the progress lines, which come and go with the machine's speed.
 */
record ShownOutput(List<String> lines) {
  private static final String GAP = "...";
  private static final Pattern PROGRESS =
      Pattern.compile("(?m)^(\\d+ of \\d+ points|.* vectors.* million/s.*)\n");

  /** A command that fails must be shown to: gaps alone would hide its message. */
  boolean describes(Cli run) {
    String err = withoutProgress(run.err());
    boolean showsText = lines.stream().anyMatch(line -> !line.isBlank() && !isGap(line));
    return (run.status() == 0 || showsText)
        && (matches(linesOf(err + run.out())) || matches(linesOf(run.out() + err)));
  }

  /** What to show instead: the same choice of lines if only their figures differ, else all. */
  List<String> updatedFor(Cli run) {
    List<String> printed = printed(run);
    List<String> updated = new ArrayList<>();
    int next = 0;
    for (String line : lines) {
      int found = isGap(line) ? printed.size() : next;
      while (found < printed.size() && !fits(outline(line), outline(printed.get(found)))) {
        found++;
      }
      if (found == printed.size()) {
        updated.add(line);
      } else {
        updated.add(fits(line, printed.get(found)) ? line : printed.get(found));
        next = found + 1;
      }
    }
    return new ShownOutput(updated).describes(run) ? updated : printed;
  }

  static List<String> printed(Cli run) {
    return linesOf(withoutProgress(run.err()) + run.out());
  }

  private boolean matches(List<String> printed) {
    // reached[n]: the shown lines so far can account for the first n printed lines.
    boolean[] reached = new boolean[printed.size() + 1];
    reached[0] = true;
    for (String line : linesOf(String.join("\n", lines))) {
      boolean[] next = new boolean[reached.length];
      for (int n = 0; n < next.length; n++) {
        next[n] =
            isGap(line)
                ? reached[n] || (n > 0 && next[n - 1])
                : n > 0 && reached[n - 1] && fits(line, printed.get(n - 1));
      }
      reached = next;
    }
    return reached[printed.size()];
  }

  private static boolean fits(String shown, String printed) {
    if (!shown.contains(GAP)) {
      return shown.equals(printed);
    }
    String[] parts = shown.split(Pattern.quote(GAP), -1);
    return printed.matches(Arrays.stream(parts).map(Pattern::quote).collect(joining(".*")));
  }

  private static String outline(String line) {
    return line.replaceAll("\\b\\d\\w*([.,]\\d+)*", "0").replaceAll(" +", " ");
  }

  private static boolean isGap(String line) {
    return line.strip().equals(GAP);
  }

  private static String withoutProgress(String err) {
    return PROGRESS.matcher(err).replaceAll("");
  }

  private static List<String> linesOf(String text) {
    return text.stripTrailing().lines().map(String::stripTrailing).toList();
  }
}
