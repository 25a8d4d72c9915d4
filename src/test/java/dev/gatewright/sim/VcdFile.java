package dev.gatewright.sim;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads a value change dump back. */
final class VcdFile {
  private VcdFile() {}

  /**
   * Each signal's changes from x, as {@code time:value}, under its dotted path without the outer
   * scopes. Of several values at one time, the last counts.
   */
  static Map<String, List<String>> changes(Path file, int outerScopes) throws IOException {
    Iterator<String> words = List.of(Files.readString(file).strip().split("\\s+")).iterator();
    Map<String, String> codes = new TreeMap<>();
    Map<String, Integer> widths = new HashMap<>();
    List<String> path = new ArrayList<>();
    for (String word = ""; !word.equals("$enddefinitions"); word = words.next()) {
      if (word.equals("$scope")) {
        words.next();
        path.add(words.next());
      } else if (word.equals("$upscope")) {
        path.remove(path.size() - 1);
      } else if (word.equals("$var")) {
        words.next();
        int width = Integer.parseInt(words.next());
        String code = words.next();
        List<String> name = new ArrayList<>(path.subList(outerScopes, path.size()));
        name.add(words.next().replace("\\", ""));
        codes.put(String.join(".", name), code);
        widths.put(code, width);
      }
    }
    Map<String, TreeMap<Long, String>> values = readValues(words);
    Map<String, List<String>> changes = new TreeMap<>();
    codes.forEach(
        (name, code) ->
            changes.put(
                name,
                distinct(
                    values.getOrDefault(code, new TreeMap<>()), widths.getOrDefault(code, 1))));
    return changes;
  }

  private static Map<String, TreeMap<Long, String>> readValues(Iterator<String> words) {
    Map<String, TreeMap<Long, String>> values = new HashMap<>();
    long time = 0;
    while (words.hasNext()) {
      String word = words.next();
      if (word.startsWith("#")) {
        time = Long.parseLong(word.substring(1));
      } else if (!word.startsWith("$")) {
        boolean bus = word.startsWith("b");
        values
            .computeIfAbsent(bus ? words.next() : word.substring(1), code -> new TreeMap<>())
            .put(time, bus ? word.substring(1) : word.substring(0, 1));
      }
    }
    return values;
  }

  private static List<String> distinct(Map<Long, String> values, int width) {
    List<String> changes = new ArrayList<>();
    String last = "x".repeat(width);
    for (Map.Entry<Long, String> entry : values.entrySet()) {
      String digits = entry.getValue();
      String value =
          digits.substring(0, 1).replace('1', '0').repeat(width - digits.length()) + digits;
      if (!value.equals(last)) {
        changes.add(entry.getKey() + ":" + value);
      }
      last = value;
    }
    return changes;
  }
}
