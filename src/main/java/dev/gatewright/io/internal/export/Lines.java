package dev.gatewright.io.internal.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;

/** Writes lines of UTF-8 text, and wraps long lists. */
public final class Lines {
  private static final int WIDTH = 100;

  private final Writer out;

  public Lines(OutputStream bytes) {
    out = new BufferedWriter(new OutputStreamWriter(bytes, UTF_8), 1 << 16);
  }

  public void add(String line) throws IOException {
    out.write(line);
    out.write('\n');
  }

  /** Writes items between a start and an end, with {@code lineBreak} where a line gets too long. */
  public void addList(
      String start, List<String> items, String separator, String lineBreak, String end)
      throws IOException {
    out.write(start);
    int column = start.length();
    for (int at = 0; at < items.size(); at++) {
      String item = items.get(at);
      if (at > 0) {
        boolean wraps = column + item.length() > WIDTH;
        out.write(separator);
        out.write(wraps ? lineBreak : " ");
        column = wraps ? lineBreak.length() : column + separator.length() + 1;
      }
      out.write(item);
      column += item.length();
    }
    add(end);
  }

  public void flush() throws IOException {
    out.flush();
  }
}
