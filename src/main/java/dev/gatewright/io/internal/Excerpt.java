package dev.gatewright.io.internal;

/** Shows a piece of a file in a message. */
public final class Excerpt {
  private static final int MOST_CHARACTERS = 60;

  private Excerpt() {}

  /** The text in quotes, cut short and with nothing that a terminal would act on. */
  public static String of(CharSequence text) {
    StringBuilder shown = new StringBuilder("'");
    for (int at = 0; at < Math.min(text.length(), MOST_CHARACTERS); at++) {
      shown.append(Character.isISOControl(text.charAt(at)) ? '?' : text.charAt(at));
    }
    return shown.append(text.length() > MOST_CHARACTERS ? "...'" : "'").toString();
  }
}
