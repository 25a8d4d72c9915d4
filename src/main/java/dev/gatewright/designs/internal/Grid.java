package dev.gatewright.designs.internal;

import com.google.common.base.Joiner;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import dev.gatewright.InputException;
import dev.gatewright.designs.Catalogue;
import java.io.File;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Expands a pattern such as {@code mul:width=8..32/8,arch=*} into every design that it stands for.
 * Only names and ranges are checked here: a bad value spoils its own points and no others.
 */
public final class Grid {
  private static final int MOST_POINTS = 10_000;
  private static final Pattern RANGE =
      Pattern.compile("(-?\\d{1,9})\\.\\.(-?\\d{1,9})(?:([/*])(\\d{1,9}))?");

  /**
   * One design of a grid.
   *
   * @param entry the design as any command takes it
   * @param settings its parameters, in the pattern's order
   */
  public record Point(String entry, Map<String, String> settings) {}

  private Grid() {}

  /** The points, with the last parameter changing fastest. */
  public static List<Point> expand(String pattern) {
    int colon = pattern.lastIndexOf(':');
    if (colon < 0 || pattern.indexOf('=', colon) < 0) {
      return List.of(new Point(pattern, Map.of()));
    }
    String design = pattern.substring(0, colon);
    Map<String, List<String>> axes = axes(pattern.substring(colon + 1), parameters(design));
    List<Point> points = new ArrayList<>();
    for (List<String> values : Lists.cartesianProduct(List.copyOf(axes.values()))) {
      Map<String, String> settings = new LinkedHashMap<>();
      axes.keySet().forEach(name -> settings.put(name, values.get(settings.size())));
      points.add(
          new Point(
              design + ":" + Joiner.on(',').withKeyValueSeparator('=').join(settings), settings));
    }
    return points;
  }

  private static Arguments parameters(String design) {
    boolean isFile = !Catalogue.names().contains(design) && new File(design).exists();
    return new Arguments(
        isFile ? List.of(CommonParameters.STAGES) : CommonParameters.with(Generators.named(design)),
        Map.of());
  }

  private static Map<String, List<String>> axes(String settings, Arguments parameters) {
    // A comma that no name follows goes on with the list before it.
    String separated = settings.replaceAll(",(?![^,=]*=)", "|");
    Map<String, List<String>> axes = new LinkedHashMap<>();
    long count = 1;
    for (Map.Entry<String, String> setting : Arguments.settings(separated).entrySet()) {
      Parameter parameter = parameters.parameter(setting.getKey());
      Set<String> values = new LinkedHashSet<>();
      for (String item : Splitter.on('|').trimResults().split(setting.getValue())) {
        values.addAll(values(parameter, item));
      }
      axes.put(parameter.name(), List.copyOf(values));
      count *= values.size();
      requireFew(count);
    }
    return axes;
  }

  private static List<String> values(Parameter parameter, String item) {
    if (item.equals("*")) {
      return parameter.choices().isEmpty() ? range(parameter.allowed()) : parameter.choices();
    } else if (item.isEmpty()) {
      throw new InputException(parameter.name() + " lacks a value; valid: " + parameter.allowed());
    }
    return item.contains("..") ? range(item) : List.of(item);
  }

  private static List<String> range(String text) {
    Matcher range = RANGE.matcher(text);
    if (!range.matches()) {
      throw new InputException("'" + text + "' is not a range; write 8..32, 8..32/8 or 8..64*2");
    }
    long first = Long.parseLong(range.group(1));
    long last = Long.parseLong(range.group(2));
    boolean multiplies = "*".equals(range.group(3));
    long step = range.group(4) == null ? 1 : Long.parseLong(range.group(4));
    if (first > last || (multiplies ? first * step <= first || first < 0 : step == 0)) {
      throw new InputException(
          "the range '" + text + "' must rise from its first value to its last");
    }
    List<String> values = new ArrayList<>();
    for (long value = first; value <= last; value = multiplies ? value * step : value + step) {
      values.add(Long.toString(value));
      requireFew(values.size());
    }
    return values;
  }

  private static void requireFew(long points) {
    if (points > MOST_POINTS) {
      throw new InputException(
          "a pattern may have at most " + MOST_POINTS + " points; narrow its ranges");
    }
  }
}
