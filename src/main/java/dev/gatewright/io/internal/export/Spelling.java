package dev.gatewright.io.internal.export;

import java.util.function.IntPredicate;

/** What a format allows in a name. */
public interface Spelling {
  /** The nearest name that the format can hold, before any quoting. */
  String legal(String name);

  /** The same for a port, where a format has more rules for those. */
  default String legalPort(String name) {
    return legal(name);
  }

  /** What two names that the format cannot tell apart have in common. */
  default String key(String name) {
    return name;
  }

  /** The name with an underscore for each character that fails a test, and never empty. */
  static String keeping(String name, IntPredicate allowed) {
    char[] text = name.toCharArray();
    for (int at = 0; at < text.length; at++) {
      text[at] = allowed.test(text[at]) ? text[at] : '_';
    }
    return text.length == 0 ? "_" : new String(text);
  }
}
