package dev.gatewright.designs.internal;

import dev.gatewright.InputException;
import dev.gatewright.internal.Choices;
import java.util.List;
import java.util.Locale;

/**
 * A setting of a generator: one of some words, or an integer in a range.
 *
 * @param choices the words; empty for an integer
 * @param usual the default as users read it, which may be words such as "as width"
 */
public record Parameter(
    String name, String description, List<String> choices, int least, int most, String usual) {

  public static Parameter integer(String name, String description, int least, int most, int usual) {
    return new Parameter(name, description, List.of(), least, most, String.valueOf(usual));
  }

  public static <E extends Enum<E>> Parameter choice(String name, String description, E usual) {
    List<String> labels = Choices.labels(usual.getDeclaringClass());
    return new Parameter(name, description, labels, 0, 0, Choices.label(usual));
  }

  public static Parameter flag(String name, String description, boolean usual) {
    return new Parameter(name, description, List.of("false", "true"), 0, 0, String.valueOf(usual));
  }

  /** This parameter with a default that depends on the others, described in words. */
  public Parameter derived(String how) {
    return new Parameter(name, description, choices, least, most, how);
  }

  /** The allowed values, as users read them. */
  public String allowed() {
    return choices.isEmpty() ? least + ".." + most : String.join(", ", choices);
  }

  /** A user's value in its one standard spelling. */
  String check(String text) {
    String value = text.strip().toLowerCase(Locale.ROOT);
    if (choices.contains(value)) {
      return value;
    } else if (choices.isEmpty() && value.matches("-?[0-9]{1,9}")) {
      int number = Integer.parseInt(value);
      if (number >= least && number <= most) {
        return String.valueOf(number);
      }
    }
    throw new InputException(name + " cannot be '" + text + "'; valid: " + allowed());
  }
}
