package dev.gatewright.tech.internal.liberty;

import dev.gatewright.InputException;
import java.io.IOException;
import java.io.Reader;

/** Splits Liberty text into words, strings and marks, dropping comments and continuations. */
final class Tokens {
  /** The kinds of token besides the marks, each of which is its own character. */
  static final int END = -1;

  static final int WORD = 'w';
  static final int STRING = '"';

  private static final String MARKS = "(){}:;,";
  private static final int LONGEST_TOKEN = 1 << 22;

  private final Reader in;
  private final String file;
  private final char[] buffer = new char[1 << 16];
  private final StringBuilder text = new StringBuilder();
  private int at;
  private int filled;
  private int lineAhead = 1;
  private int kind;
  private int line;
  private boolean startsLine;

  Tokens(Reader in, String file) throws IOException {
    this.in = in;
    this.file = file;
    advance();
  }

  int kind() {
    return kind;
  }

  boolean isValue() {
    return kind == WORD || kind == STRING;
  }

  /** Whether a line ends, and is not continued, between the last token and this one. */
  boolean startsLine() {
    return startsLine;
  }

  int line() {
    return line;
  }

  /** Returns this token's text and moves on. */
  String take() throws IOException {
    String taken = text.toString();
    advance();
    return taken;
  }

  /** Moves past this token if it is the given mark. */
  boolean accept(char mark) throws IOException {
    boolean found = kind == mark;
    if (found) {
      advance();
    }
    return found;
  }

  InputException expected(String what) {
    String found = kind == END ? "the end of the file" : Statement.quoted(text.toString());
    return InputException.at(file, line, "expected " + what + " but found " + found);
  }

  private void advance() throws IOException {
    startsLine = false;
    skipBlanks();
    line = lineAhead;
    text.setLength(0);
    int first = peek(0);
    if (first == END) {
      kind = END;
    } else if (MARKS.indexOf(first) >= 0) {
      kind = first;
      append(read());
    } else if (first == '"') {
      kind = STRING;
      readString();
    } else {
      kind = WORD;
      readWord();
    }
  }

  private void skipBlanks() throws IOException {
    for (int next = peek(0); next != END; next = peek(0)) {
      if (next <= ' ') {
        startsLine |= read() == '\n';
      } else if (next == '/' && peek(1) == '*') {
        skipComment();
      } else if (next == '/' && peek(1) == '/') {
        while (peek(0) != '\n' && peek(0) != END) {
          read();
        }
      } else if (!skipContinuation()) {
        return;
      }
    }
  }

  private void skipComment() throws IOException {
    int opened = lineAhead;
    at += 2;
    while (peek(0) != '*' || peek(1) != '/') {
      if (read() == END) {
        throw InputException.at(file, opened, "this comment never ends");
      }
    }
    at += 2;
    startsLine |= lineAhead > opened;
  }

  private boolean skipContinuation() throws IOException {
    if (peek(0) != '\\' || peek(1) > ' ') {
      return false;
    }
    do {
      read();
    } while (peek(0) == ' ' || peek(0) == '\t' || peek(0) == '\r');
    if (peek(0) == '\n') {
      read();
    }
    return true;
  }

  private void readString() throws IOException {
    read();
    while (peek(0) != '"') {
      if (peek(0) == END) {
        throw InputException.at(file, line, "this string never ends");
      } else if (peek(0) == '\\' && peek(1) == '"') {
        read();
        append(read());
      } else if (!skipContinuation()) {
        append(read());
      }
    }
    read();
  }

  /** A colon inside brackets belongs to the word, as in the pin {@code A[3:0]}. */
  private void readWord() throws IOException {
    boolean inBrackets = false;
    int next = peek(0);
    do {
      inBrackets = next == '[' || (inBrackets && next != ']');
      append(read());
      next = peek(0);
    } while (continuesWord(next) || (inBrackets && next == ':'));
  }

  private boolean continuesWord(int next) throws IOException {
    boolean comment = next == '/' && (peek(1) == '*' || peek(1) == '/');
    boolean continuation = next == '\\' && peek(1) <= ' ';
    return next > ' ' && next != '"' && MARKS.indexOf(next) < 0 && !comment && !continuation;
  }

  private void append(int character) {
    if (text.length() == LONGEST_TOKEN) {
      throw InputException.at(file, line, "a word or string is over 4 million characters long");
    }
    text.append((char) character);
  }

  private int read() throws IOException {
    int next = peek(0);
    at += next == END ? 0 : 1;
    lineAhead += next == '\n' ? 1 : 0;
    return next;
  }

  private int peek(int ahead) throws IOException {
    while (at + ahead >= filled) {
      System.arraycopy(buffer, at, buffer, 0, filled - at);
      filled -= at;
      at = 0;
      int count = in.read(buffer, filled, buffer.length - filled);
      if (count < 0) {
        return END;
      }
      filled += count;
    }
    return buffer[at + ahead];
  }
}
