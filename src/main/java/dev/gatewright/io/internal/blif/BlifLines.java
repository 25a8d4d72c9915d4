package dev.gatewright.io.internal.blif;

import dev.gatewright.InputException;
import dev.gatewright.io.internal.Characters;
import dev.gatewright.io.internal.Limits;
import dev.gatewright.io.internal.link.Definitions;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;

/** Splits BLIF into logical lines of words, in one buffer that each line reuses. */
final class BlifLines {
  private static final int END = -1;
  private static final int LONGEST_HEADING = 80;
  private static final char NO_BREAK_SPACE = 0xa0;

  private final Reader in;
  private final String file;
  private final Definitions design;
  private final char[] buffer = new char[1 << 15];
  private int position;
  private int limit;
  private int physicalLine = 1;

  private char[] text = new char[256];
  private int length;

  /** Word i is the text from {@code bounds[i]} up to {@code bounds[i + 1]}. */
  private int[] bounds = new int[32];

  private int count;
  private int line;
  private final StringBuilder heading = new StringBuilder();

  BlifLines(Reader in, String file, Definitions design) {
    this.in = in;
    this.file = file;
    this.design = design;
  }

  /** Moves to the next line that has words, and tells whether there is one. */
  boolean next() throws IOException {
    length = 0;
    count = 0;
    while (true) {
      line = count == 0 ? physicalLine : line;
      int before = length;
      boolean more = readPhysicalLine();
      if (length > before && text[length - 1] == '\\') {
        continueLine();
      } else if (count > 0) {
        return true;
      }
      if (!more) {
        endWord();
        return count > 0;
      }
    }
  }

  /** The physical line on which this logical one starts. */
  int line() {
    return line;
  }

  /** The start of the comment on the first line, where a tool names itself. */
  String heading() {
    return heading.toString().strip();
  }

  int count() {
    return count;
  }

  /** The words' characters, with nothing between one word and the next. */
  char[] text() {
    return text;
  }

  int start(int word) {
    return bounds[word];
  }

  int end(int word) {
    return bounds[word + 1];
  }

  String word(int word) {
    return new String(text, start(word), end(word) - start(word));
  }

  boolean isDirective() {
    return text[0] == '.';
  }

  boolean startsWithWord(String word) {
    boolean same = end(0) == word.length();
    for (int at = 0; same && at < word.length(); at++) {
      same = text[at] == word.charAt(at);
    }
    return same;
  }

  InputException fault(String cause) {
    return InputException.at(file, line, cause);
  }

  void warn(String text) {
    design.warn(file, line, text);
  }

  private boolean readPhysicalLine() throws IOException {
    boolean quoted = false;
    while (position < limit || fill()) {
      copyPlainCharacters();
      if (position == limit) {
        continue;
      }
      char c = buffer[position++];
      if (c == '\n' || c == '\r') {
        position += c == '\r' && peek() == '\n' ? 1 : 0;
        physicalLine++;
        endWord();
        return true;
      } else if (c == '#' && !quoted) {
        skipComment();
      } else if (c == 0) {
        throw InputException.at(file, physicalLine, "this is binary data, not BLIF text");
      } else if (isBlank(c)) {
        endWord();
      } else {
        quoted ^= c == '"' && count > 1 && (startsWithWord(".attr") || startsWithWord(".param"));
        append(c);
      }
    }
    endWord();
    return false;
  }

  /** The hot loop. It leaves anything unusual, a full line buffer included, to its caller. */
  private void copyPlainCharacters() {
    char[] from = buffer;
    char[] to = text;
    int at = position;
    int shift = length - at;
    int end = Math.min(limit, to.length - shift);
    for (; at < end && from[at] > '#' && from[at] < NO_BREAK_SPACE; at++) {
      to[at + shift] = from[at];
    }
    position = at;
    length = at + shift;
  }

  private static boolean isBlank(int c) {
    return c == END || Characters.isBlank(c);
  }

  /** Drops the backslash. A word that it touched goes on where the next line starts. */
  private void continueLine() throws IOException {
    length--;
    count--;
    if (length > bounds[count] && isDirective() && !isBlank(peek()) && peek() != '#') {
      warn("a name is split over two lines; if these are two names, put a space before the \\");
    }
  }

  private void skipComment() throws IOException {
    for (int c = peek(); c != END && c != '\n' && c != '\r'; c = peek()) {
      if (physicalLine == 1 && heading.length() < LONGEST_HEADING) {
        heading.append((char) c);
      }
      position++;
    }
  }

  private void append(char c) {
    if (length == text.length) {
      Limits.LINE_CHARACTERS.check(length + 1L, file, physicalLine);
      text = Arrays.copyOf(text, (int) Math.min(2L * length, Limits.LINE_CHARACTERS.most()));
    }
    text[length++] = c;
  }

  private void endWord() {
    if (length > bounds[count]) {
      if (++count == bounds.length) {
        bounds = Arrays.copyOf(bounds, 2 * count);
      }
      bounds[count] = length;
    }
  }

  private int peek() throws IOException {
    return position < limit || fill() ? buffer[position] : END;
  }

  private boolean fill() throws IOException {
    position = 0;
    limit = Math.max(0, in.read(buffer));
    return limit > 0;
  }
}
