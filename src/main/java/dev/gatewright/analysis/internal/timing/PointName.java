package dev.gatewright.analysis.internal.timing;

import dev.gatewright.InputException;
import dev.gatewright.internal.Choices;
import dev.gatewright.netlist.Port;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A user's name for some bits: {@code y}, {@code y[3]}, {@code y[30:23]} or {@code state*}. */
final class PointName {
  private static final Pattern SLICE = Pattern.compile("(.+)\\[(-?\\d{1,9})(?::(-?\\d{1,9}))?]");

  private final String text;
  private final String stem;
  private final boolean sliced;
  private final int low;
  private final int high;

  PointName(String text) {
    this.text = text;
    Matcher slice = SLICE.matcher(text);
    sliced = slice.matches();
    stem = sliced ? slice.group(1) : text;
    int first = sliced ? Integer.parseInt(slice.group(2)) : Integer.MIN_VALUE;
    int last = sliced ? first : Integer.MAX_VALUE;
    last = sliced && slice.group(3) != null ? Integer.parseInt(slice.group(3)) : last;
    low = Math.min(first, last);
    high = Math.max(first, last);
  }

  boolean matches(String name) {
    if (fits(text, name)) {
      return true;
    }
    Matcher bit = SLICE.matcher(name);
    if (!name.endsWith("]") || !bit.matches() || !fits(stem, bit.group(1))) {
      return false;
    }
    int index = Integer.parseInt(bit.group(2));
    return index >= low && index <= high;
  }

  /** The positions of the port's bits that this names. A slice must lie inside its port. */
  List<Integer> bitsOf(Port port) {
    List<Integer> bits = new ArrayList<>();
    for (int bit = 0; bit < port.width(); bit++) {
      if (matches(port.bitName(bit))) {
        bits.add(bit);
      }
    }
    if (sliced && port.name().equals(stem) && bits.size() != (long) high - low + 1) {
      throw new InputException("'" + text + "' is not within " + describe(port));
    }
    return bits;
  }

  InputException unknown(String what, List<Port> ports) {
    return new InputException(
        "unknown "
            + what
            + " '"
            + text
            + "'; valid: "
            + Choices.list(ports.stream().map(PointName::describe).toList())
            + ", or the name of a register or a net");
  }

  private static String describe(Port port) {
    List<Integer> indices = port.indices();
    return indices.size() < 2
        ? port.bitName(0)
        : port.name() + "[" + indices.get(indices.size() - 1) + ":" + indices.get(0) + "]";
  }

  /** Whether a name fits a pattern in which each {@code *} stands for any text. */
  private static boolean fits(String pattern, String name) {
    if (pattern.indexOf('*') < 0) {
      return pattern.equals(name);
    }
    String[] parts = pattern.split("\\*", -1);
    int at = name.startsWith(parts[0]) ? parts[0].length() : -1;
    for (int part = 1; part < parts.length - 1 && at >= 0; part++) {
      int found = name.indexOf(parts[part], at);
      at = found < 0 ? -1 : found + parts[part].length();
    }
    String last = parts[parts.length - 1];
    return at >= 0 && name.length() - last.length() >= at && name.endsWith(last);
  }
}
