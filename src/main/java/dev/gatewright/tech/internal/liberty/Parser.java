package dev.gatewright.tech.internal.liberty;

import dev.gatewright.InputException;
import dev.gatewright.internal.InputFiles;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a Liberty file into statements, with no regard to what they mean. */
final class Parser {
  private static final int DEEPEST_NESTING = 64;

  /** Current-source and noise models: most of a modern file's bulk, and of no use here. */
  private static final List<String> DROPPED =
      List.of(
          "output_current_", "receiver_capacitance", "ccsn_", "ecsm_", "ocv_", "dynamic_current");

  private final Tokens tokens;
  private final String file;

  private Parser(Reader text, String file) throws IOException {
    this.tokens = new Tokens(text, file);
    this.file = file;
  }

  /** The file's {@code library} groups. */
  static List<Statement> libraries(Path path) {
    try (Reader text = InputFiles.openText(path)) {
      return new Parser(text, path.toString()).libraries();
    } catch (IOException e) {
      throw InputFiles.unreadable(path, e);
    }
  }

  private List<Statement> libraries() throws IOException {
    List<Statement> libraries = new ArrayList<>();
    do {
      int line = tokens.line();
      if (tokens.kind() != Tokens.WORD) {
        throw tokens.expected("a Liberty 'library' group");
      }
      String name = tokens.take();
      if (!name.equals("library")) {
        String found = Statement.quoted(name);
        throw InputException.at(
            file, line, "expected a Liberty 'library' group but found " + found);
      }
      libraries.add(statement(name, line, 0));
    } while (tokens.kind() != Tokens.END);
    return libraries;
  }

  private Statement statement(String name, int line, int depth) throws IOException {
    List<String> values;
    List<Statement> body = List.of();
    if (tokens.accept(':')) {
      values = List.of(simpleValue());
    } else if (tokens.accept('(')) {
      values = arguments();
      body = tokens.accept('{') ? body(name, line, depth + 1) : body;
    } else {
      throw tokens.expected("':' or '(' after " + Statement.quoted(name));
    }
    if (name.equals("include_file")) {
      throw InputException.at(
          file, line, "include_file is not followed; put its text in its place");
    }
    tokens.accept(';');
    return new Statement(name, values, body, file, line);
  }

  /** The semicolon is optional at the end of a line, and a value may be an unquoted expression. */
  private String simpleValue() throws IOException {
    if (!isPartOfValue()) {
      throw tokens.expected("a value");
    }
    boolean quoted = tokens.kind() == Tokens.STRING;
    StringBuilder value = new StringBuilder(tokens.take());
    while (!quoted && isPartOfValue() && !tokens.startsLine()) {
      value.append(' ').append(tokens.take());
    }
    return value.toString().strip();
  }

  private boolean isPartOfValue() {
    return tokens.isValue() || tokens.kind() == '(' || tokens.kind() == ')';
  }

  private List<String> arguments() throws IOException {
    List<String> values = new ArrayList<>();
    while (!tokens.accept(')')) {
      if (tokens.isValue()) {
        values.add(tokens.take());
      } else if (!tokens.accept(',') && (values.isEmpty() || !tokens.accept(':'))) {
        throw tokens.expected("a value or ')'");
      }
    }
    return values;
  }

  private List<Statement> body(String group, int opened, int depth) throws IOException {
    if (depth > DEEPEST_NESTING) {
      throw InputException.at(file, opened, "groups nest over " + DEEPEST_NESTING + " deep");
    }
    List<Statement> body = new ArrayList<>();
    while (!tokens.accept('}')) {
      if (tokens.isValue()) {
        int line = tokens.line();
        Statement inner = statement(tokens.take().intern(), line, depth);
        if (!isDropped(inner.name())) {
          body.add(inner);
        }
      } else if (!tokens.accept(';')) {
        throw tokens.expected("a name or the '}' of the " + group + " group on line " + opened);
      }
    }
    return body;
  }

  private static boolean isDropped(String name) {
    for (String start : DROPPED) {
      if (name.startsWith(start)) {
        return true;
      }
    }
    return false;
  }
}
