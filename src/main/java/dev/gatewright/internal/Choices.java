package dev.gatewright.internal;

import dev.gatewright.InputException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** Names and numbers that a user picks, and the errors that show the valid ones. */
public final class Choices {
  private static final int MOST_LISTED = 40;

  private Choices() {}

  /** How users spell a constant: {@code KOGGE_STONE} is {@code kogge-stone}. */
  public static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static List<String> labels(Class<? extends Enum<?>> type) {
    List<String> labels = new ArrayList<>();
    for (Enum<?> constant : type.getEnumConstants()) {
      labels.add(label(constant));
    }
    return labels;
  }

  public static <E extends Enum<E>> E parse(Class<E> type, String what, String text) {
    for (E constant : type.getEnumConstants()) {
      if (label(constant).equalsIgnoreCase(text)) {
        return constant;
      }
    }
    throw unknown(what, text, labels(type));
  }

  public static InputException unknown(String what, String text, Collection<String> valid) {
    String remedy = valid.isEmpty() ? "there are none" : "valid: " + list(valid);
    return new InputException("unknown " + what + " '" + text + "'; " + remedy);
  }

  /** Refuses a number outside a range, whose ends are in it. */
  public static void requireWithin(String what, long value, long least, long most) {
    if (value < least || value > most) {
      throw new InputException(what + " cannot be " + value + "; valid: " + least + ".." + most);
    }
  }

  /** The names with commas between them, cut short if there are too many to read. */
  public static String list(Collection<String> names) {
    return list(names, MOST_LISTED);
  }

  public static String list(Collection<String> names, int most) {
    if (names.size() <= most) {
      return names.isEmpty() ? "none" : String.join(", ", names);
    }
    List<String> first = new ArrayList<>(names).subList(0, most);
    return String.join(", ", first) + " and " + (names.size() - most) + " more";
  }
}
