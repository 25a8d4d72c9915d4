package dev.gatewright.docs;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A command line, split as a POSIX shell would split it.
 *
 * @param commands the words of each command of a pipeline or list, without redirections
 * @param needsShell whether it has an operator, a variable or a wildcard
 */
record ShellLine(List<List<String>> commands, boolean needsShell) {
  static final String LAUNCHER = "tools/gatewright";

  private static final String QUOTED = "'[^']*'|\"(?:\\\\.|[^\"\\\\])*+\"|\\\\.";
  private static final String REDIRECTION = "\\d?[<>]+&?";
  private static final String SEPARATOR = "[|&;()]+";
  private static final Pattern TOKEN =
      Pattern.compile(
          String.join("|", "#.*", REDIRECTION, SEPARATOR, "(?:" + QUOTED + "|[^\\s|&;()<>])++"));
  private static final Pattern PIECE = Pattern.compile(QUOTED + "|.");

  static ShellLine of(String text) {
    List<List<String>> commands = new ArrayList<>();
    List<String> words = new ArrayList<>();
    boolean needsShell = false;
    boolean redirected = false;
    for (String token : matches(TOKEN, text)) {
      if (token.matches(SEPARATOR)) {
        commands.add(words);
        words = new ArrayList<>();
        needsShell = true;
      } else if (token.matches(REDIRECTION)) {
        redirected = true;
        needsShell = true;
      } else if (redirected) {
        redirected = false;
      } else if (!token.startsWith("#")) {
        words.add(unquoted(token));
        needsShell |= matches(PIECE, token).stream().anyMatch(ShellLine::expands);
      }
    }
    commands.add(words);
    commands.removeIf(List::isEmpty);
    return new ShellLine(commands, needsShell);
  }

  /** Whether this is the launcher with literal arguments, and nothing else. */
  boolean isPlainGatewright() {
    return !needsShell && commands.size() == 1 && commands.get(0).get(0).equals(LAUNCHER);
  }

  /** The arguments of each call of Gatewright, by the launcher or by the jar. */
  List<List<String>> gatewrightCalls() {
    List<List<String>> calls = new ArrayList<>();
    for (List<String> words : commands) {
      for (int at = 0; at < words.size(); at++) {
        String word = words.get(at);
        if ((at == 0 && word.equals("gatewright"))
            || word.matches("(.*/)?(tools|bin)/gatewright")
            || (at > 0 && words.get(at - 1).equals("-jar") && word.endsWith("gatewright.jar"))) {
          calls.add(words.subList(at + 1, words.size()));
        }
      }
    }
    return calls;
  }

  List<String> words() {
    return commands.stream().flatMap(List::stream).toList();
  }

  private static boolean expands(String piece) {
    return piece.matches("[$`*?{]|\".*[$`].*");
  }

  private static String unquoted(String token) {
    StringBuilder word = new StringBuilder();
    for (String piece : matches(PIECE, token)) {
      if (piece.length() == 1) {
        word.append(piece);
      } else if (piece.startsWith("\\")) {
        word.append(piece.substring(1));
      } else {
        String inside = piece.substring(1, piece.length() - 1);
        word.append(piece.startsWith("'") ? inside : inside.replaceAll("\\\\([\"\\\\$`])", "$1"));
      }
    }
    return word.toString();
  }

  private static List<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(MatchResult::group).toList();
  }
}
