package dev.gatewright.io.internal.verilog;

import dev.gatewright.InputException;
import dev.gatewright.io.internal.Characters;
import dev.gatewright.io.internal.Excerpt;
import dev.gatewright.io.internal.NeedsSynthesis;
import dev.gatewright.netlist.CellType;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Splits Verilog into tokens, one at a time. Comments and harmless directives are passed over. */
final class Tokens {
  enum Kind {
    /** A keyword or a plain identifier. */
    WORD,
    ESCAPED_NAME,
    NUMBER,
    SYMBOL,
    END
  }

  private static final Set<String> PAIRS =
      Set.of("<=", ">>", "<<", "&&", "||", "~^", "^~", "~&", "~|", "==", "!=");
  private final Characters in;
  private final Directives directives;
  private final StringBuilder word = new StringBuilder();
  private final Map<String, String> attributes = new HashMap<>();

  private Kind kind = Kind.END;
  private String text = "";
  private int line = 1;

  Tokens(Characters in) throws IOException {
    this.in = in;
    directives = new Directives(in);
    advance();
  }

  Kind kind() {
    return kind;
  }

  String text() {
    return text;
  }

  int line() {
    return line;
  }

  /** The value of an attribute written just before this token, or null. */
  @Nullable String attribute(String name) {
    return attributes.get(name);
  }

  /** A delay in the file's first time unit, from one in the unit now in force. */
  CellType.StatedDelay delay(BigDecimal rise, BigDecimal fall) {
    return directives.delay(rise, fall);
  }

  boolean is(String token) {
    return kind != Kind.ESCAPED_NAME && text.equals(token);
  }

  boolean isName() {
    return kind == Kind.ESCAPED_NAME || (kind == Kind.WORD && !VerilogSpelling.isReserved(text));
  }

  boolean accept(String token) throws IOException {
    boolean found = is(token);
    if (found) {
      advance();
    }
    return found;
  }

  void expect(String token) throws IOException {
    if (!accept(token)) {
      throw unexpected();
    }
  }

  String name() throws IOException {
    if (!isName()) {
      throw unexpected();
    }
    return take();
  }

  String take() throws IOException {
    String taken = text;
    advance();
    return taken;
  }

  /** Reads the {@code NAME = NUMBER} of a parameter. The name then reads as that number. */
  void defineParameter() throws IOException {
    String name = name();
    expect("=");
    if (kind != Kind.NUMBER) {
      throw unexpected();
    }
    directives.defineParameter(name, take());
  }

  void forgetParameters() {
    directives.forgetParameters();
  }

  /** Moves past the next such token. */
  void skipPast(String token) throws IOException {
    while (!accept(token)) {
      if (kind == Kind.END) {
        throw unexpected();
      }
      advance();
    }
  }

  RuntimeException unexpected() {
    return kind == Kind.END ? fault("the file ends too early") : beyond(Excerpt.of(text));
  }

  /** What to throw for Verilog that may be valid but is no netlist. */
  NeedsSynthesis beyond(String what) {
    return new NeedsSynthesis(in.file(), line, what);
  }

  InputException fault(String cause) {
    return InputException.at(in.file(), line, cause);
  }

  void advance() throws IOException {
    attributes.clear();
    while (skipBlanks()) {
      line = in.line();
      int c = in.read();
      if (c == '/' && (in.peek() == '/' || in.peek() == '*')) {
        skipComment();
      } else if (c == '(' && in.peek() == '*') {
        if (!readAttributes()) {
          set(Kind.SYMBOL, "(*)");
          return;
        }
      } else if (c == '`') {
        String name = in.readWhile(new StringBuilder("`"), VerilogSpelling::isWordPart);
        if (setIfNamedNumber(name)) {
          return;
        }
        directives.read(name.substring(1), line);
      } else {
        token(c);
        return;
      }
    }
    set(Kind.END, "");
  }

  private void token(int first) throws IOException {
    word.setLength(0);
    word.append((char) first);
    if (VerilogSpelling.isWordStart(first)) {
      set(Kind.WORD, in.readWhile(word, VerilogSpelling::isWordPart));
      setIfNamedNumber(text);
    } else if (first == '\\' && in.peek() > ' ') {
      word.setLength(0);
      set(Kind.ESCAPED_NAME, in.readWhile(word, c -> c > ' '));
    } else if (isDigit(first) || first == '\'') {
      number(first);
    } else if (first == 0) {
      throw fault("this is binary data, not Verilog text");
    } else if ("<>&|~^=!".indexOf(first) >= 0
        && PAIRS.contains(word.toString() + (char) in.peek())) {
      set(Kind.SYMBOL, word.append((char) in.read()).toString());
    } else {
      set(Kind.SYMBOL, word.toString());
    }
  }

  /** A number as one token, without the blanks that may stand around its base. */
  private void number(int first) throws IOException {
    boolean based = first == '\'';
    if (!based) {
      in.readWhile(word, c -> isDigit(c) || c == '_' || c == '.');
      if (in.peek() == 'e' || in.peek() == 'E') {
        in.readWhile(word.append((char) in.read()), c -> isDigit(c) || c == '-' || c == '+');
      }
      based = skipBlanks() && in.peek() == '\'';
      word.append(based ? String.valueOf((char) in.read()) : "");
    }
    if (based) {
      in.readWhile(word, c -> c == 's' || c == 'S');
      if ("bodhBODH".indexOf(in.peek()) >= 0) {
        word.append((char) in.read());
        skipBlanks();
      }
      in.readWhile(word, c -> VerilogSpelling.isWordPart(c) || c == '?');
    }
    set(Kind.NUMBER, word.toString().replace("_", ""));
  }

  private boolean skipBlanks() throws IOException {
    while (Characters.isBlank(in.peek())) {
      in.read();
    }
    return in.peek() != Characters.END;
  }

  private void skipComment() throws IOException {
    word.setLength(0);
    if (in.read() == '/') {
      in.readWhile(word, c -> c != '\n');
    } else {
      readUntilStarAnd('/', false);
    }
    if (word.indexOf("translate_off") >= 0) {
      throw beyond("'translate_off'");
    }
  }

  /** Reads {@code (* a = 1, b *)}, or tells that this was the {@code (*)} of an event list. */
  private boolean readAttributes() throws IOException {
    in.read();
    if (skipBlanks() && in.peek() == ')') {
      in.read();
      return false;
    }
    word.setLength(0);
    readUntilStarAnd(')', true);
    for (String setting : word.toString().split(",", -1)) {
      String[] sides = setting.split("=", 2);
      attributes.put(sides[0].strip(), sides.length == 1 ? "1" : sides[1].strip());
    }
    return true;
  }

  private void readUntilStarAnd(char closing, boolean dropsStrings) throws IOException {
    while (true) {
      in.readWhile(word, c -> c != '*' && (c != '"' || !dropsStrings));
      int c = in.read();
      if (c == Characters.END) {
        throw fault("the comment or attribute that starts here has no end");
      } else if (c == '"') {
        skipString();
      } else if (in.peek() == closing) {
        in.read();
        return;
      }
    }
  }

  private void skipString() throws IOException {
    for (int c = in.read(); c != '"' && c != Characters.END; c = in.read()) {
      if (c == '\\') {
        in.read();
      }
    }
  }

  private boolean setIfNamedNumber(String name) {
    String number = directives.number(name);
    if (number != null) {
      set(Kind.NUMBER, number);
    }
    return number != null;
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private void set(Kind newKind, String newText) {
    kind = newKind;
    text = newText;
  }
}
