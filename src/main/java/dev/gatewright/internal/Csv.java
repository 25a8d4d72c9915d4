package dev.gatewright.internal;

/** Users' text as a cell of the CSV files that Gatewright writes. */
public final class Csv {
  private Csv() {}

  /** The text, with an apostrophe in front if a spreadsheet would run it as a formula. */
  public static String inert(String text) {
    return text.matches("(?s)([\\t\\r]|\\p{javaWhitespace}*[-=+@]).*") ? "'" + text : text;
  }
}
