package dev.gatewright.report.svg;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Writes an SVG drawing, and escapes all text on the way. Attributes are alternating names and
 * values. Drawings set their colours by attribute, which every program reads, and carry classes, by
 * which the page's style sheet restyles them.
 */
public final class Svg {
  public static final String INK = "#1c2430";
  public static final String MUTED = "#566070";
  public static final String PAPER = "#ffffff";

  /** The width of an average character, as a share of the font's size. */
  private static final double CHARACTER_WIDTH = 0.6;

  private static final char REPLACEMENT = '\ufffd';

  private final StringBuilder out = new StringBuilder();
  private final Deque<String> unclosed = new ArrayDeque<>();

  /** Starts a drawing on white paper. The title is what a screen reader calls it. */
  public Svg(String cssClass, String title, double width, double height) {
    out.append("<svg xmlns=\"http://www.w3.org/2000/svg\"");
    attributes("class", cssClass, "aria-label", title, "width", width, "height", height);
    attributes("viewBox", "0 0 " + number(width) + " " + number(height));
    attributes("font-family", "Helvetica, Arial, sans-serif", "font-size", 13, "fill", INK);
    out.append(">\n");
    unclosed.push("svg");
    shape("rect", "class", "paper", "width", width, "height", height, "fill", PAPER);
  }

  /** Starts an element that holds others until {@link #close}. */
  public Svg open(String tag, Object... attributes) {
    out.append('<').append(tag);
    attributes(attributes);
    out.append('>');
    unclosed.push(tag);
    return this;
  }

  public Svg close() {
    out.append("</").append(unclosed.pop()).append(">\n");
    return this;
  }

  /** Adds an element that has no content. */
  public Svg shape(String tag, Object... attributes) {
    out.append('<').append(tag);
    attributes(attributes);
    out.append("/>");
    return this;
  }

  /** Adds text whose start, middle or end, as {@code anchor} says, is at a point. */
  public Svg text(double x, double y, String anchor, String text, Object... attributes) {
    out.append("<text");
    attributes("x", x, "y", y, "text-anchor", anchor);
    attributes(attributes);
    out.append('>').append(escape(text)).append("</text>");
    return this;
  }

  /** Gives the open element a tooltip. */
  public Svg tooltip(String text) {
    out.append("<title>").append(escape(text)).append("</title>");
    return this;
  }

  /** Closes all that is open and returns the document. */
  public String finish() {
    while (!unclosed.isEmpty()) {
      close();
    }
    return out.toString();
  }

  /** About how wide a text is, since fonts cannot be measured without a display. */
  public static double textWidth(String text, double fontSize) {
    return text.length() * fontSize * CHARACTER_WIDTH;
  }

  /** Path data or a list of points: the words and numbers with spaces between them. */
  public static String words(Object... parts) {
    StringBuilder words = new StringBuilder();
    for (Object part : parts) {
      words.append(words.isEmpty() ? "" : " ").append(part instanceof Double d ? number(d) : part);
    }
    return words.toString();
  }

  /** Text that stays text in XML and HTML. What XML cannot hold becomes U+FFFD. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int point : text.codePoints().toArray()) {
      switch (point) {
        case '&' -> escaped.append("&amp;");
        case '<' -> escaped.append("&lt;");
        case '>' -> escaped.append("&gt;");
        case '"' -> escaped.append("&quot;");
        default -> escaped.appendCodePoint(isLegal(point) ? point : REPLACEMENT);
      }
    }
    return escaped.toString();
  }

  private static boolean isLegal(int point) {
    boolean surrogate = Character.getType(point) == Character.SURROGATE;
    return (point >= ' ' || point == '\n') && !surrogate && point != 0xfffe && point != 0xffff;
  }

  private void attributes(Object... namesAndValues) {
    for (int at = 0; at < namesAndValues.length; at += 2) {
      String value = escape(words(namesAndValues[at + 1]));
      out.append(' ').append(namesAndValues[at]).append("=\"").append(value).append('"');
    }
  }

  private static String number(double value) {
    long tenths = Math.round(value * 10);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }
}
