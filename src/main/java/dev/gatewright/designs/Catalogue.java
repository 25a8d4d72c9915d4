package dev.gatewright.designs;

import dev.gatewright.InputException;
import dev.gatewright.designs.internal.Arguments;
import dev.gatewright.designs.internal.Generator;
import dev.gatewright.designs.internal.Generators;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Builds the designs that ship with Gatewright, by the names that the command line uses. */
public final class Catalogue {
  private Catalogue() {}

  /** The names of the entries. */
  public static List<String> names() {
    return Generators.all().stream().map(Generator::name).toList();
  }

  /**
   * Builds an entry such as {@code rsqrt} or {@code mul:width=16,arch=dadda}.
   *
   * @throws InputException for an unknown name, parameter or value, with the valid ones
   */
  public static Design build(String entry) {
    String[] parts = entry.split(":", 2);
    Generator generator = Generators.named(parts[0].strip());
    Map<String, String> values = parts.length == 1 ? Map.of() : values(parts[1]);
    return generator.build(new Arguments(generator.parameters(), values)).withName(entry);
  }

  private static Map<String, String> values(String list) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String setting : list.split(",", -1)) {
      String[] sides = setting.split("=", 2);
      if (sides.length < 2) {
        throw new InputException("'" + setting + "' is not a setting; write name=value");
      } else if (values.put(sides[0].strip(), sides[1]) != null) {
        throw new InputException("parameter " + sides[0].strip() + " is given twice");
      }
    }
    return values;
  }
}
