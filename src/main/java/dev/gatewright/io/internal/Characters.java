package dev.gatewright.io.internal;

import java.io.IOException;
import java.io.Reader;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** A file's characters, one at a time, with the line number. Every line end reads as {@code \n}. */
public final class Characters {
  /** What is read after the last character. */
  public static final int END = -1;

  private static final char NO_BREAK_SPACE = 0xa0;
  private static final char BYTE_ORDER_MARK = 0xfeff;

  private final Reader in;
  private final String file;
  private final char[] buffer = new char[1 << 15];
  private int position;
  private int limit;
  private int line = 1;

  public Characters(Reader in, String file) {
    this.in = in;
    this.file = file;
  }

  /** Whether a character parts words, as the invisible ones that editors leave behind do too. */
  public static boolean isBlank(int c) {
    return (c > 0 && c <= ' ') || c == NO_BREAK_SPACE || c == BYTE_ORDER_MARK;
  }

  public String file() {
    return file;
  }

  /** The line of the next character. */
  public int line() {
    return line;
  }

  public int peek() throws IOException {
    int c = peekRaw();
    return c == '\r' ? '\n' : c;
  }

  public int read() throws IOException {
    int c = readRaw();
    if (c != '\r' && c != '\n') {
      return c;
    }
    position += c == '\r' && peekRaw() == '\n' ? 1 : 0;
    line++;
    return '\n';
  }

  /** The next character as it is, for binary data. */
  public int readRaw() throws IOException {
    int c = peekRaw();
    position += c == END ? 0 : 1;
    return c;
  }

  /** Appends characters while they pass a test, and returns all that the builder then holds. */
  public String readWhile(StringBuilder text, IntPredicate test) throws IOException {
    for (int c = peek(); c != END && test.test(c); c = peek()) {
      text.append((char) read());
      Limits.LINE_CHARACTERS.check(text.length(), file, line);
    }
    return text.toString();
  }

  /** The rest of the line, whose end is passed over; null at the end of the file. */
  public @Nullable String readLine() throws IOException {
    if (peek() == END) {
      return null;
    }
    String text = readWhile(new StringBuilder(), c -> c != '\n');
    read();
    return text;
  }

  private int peekRaw() throws IOException {
    if (position == limit) {
      position = 0;
      limit = Math.max(0, in.read(buffer));
    }
    return limit == 0 ? END : buffer[position];
  }
}
