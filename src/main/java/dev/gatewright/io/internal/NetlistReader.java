package dev.gatewright.io.internal;

import dev.gatewright.io.internal.link.Definitions;
import java.io.IOException;

/** Parses one format. A reader keeps no state, and leaves hierarchy and wiring checks to others. */
public interface NetlistReader {
  /** Whether a file that starts with this text is clearly in this format. */
  boolean recognizes(String start);

  /** Adds the modules that a file defines. */
  void read(Source source, Definitions into) throws IOException;

  /** The text from its first line that is neither blank nor a {@code #} comment. */
  static String afterComments(String text) {
    String rest = text.replace('\r', '\n').stripLeading();
    while (rest.startsWith("#") && rest.indexOf('\n') > 0) {
      rest = rest.substring(rest.indexOf('\n')).stripLeading();
    }
    return rest;
  }
}
