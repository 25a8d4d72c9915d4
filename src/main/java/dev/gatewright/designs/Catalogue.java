package dev.gatewright.designs;

import dev.gatewright.InputException;
import dev.gatewright.designs.internal.Arguments;
import dev.gatewright.designs.internal.CommonParameters;
import dev.gatewright.designs.internal.Generator;
import dev.gatewright.designs.internal.Generators;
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
   * Builds an entry such as {@code rsqrt} or {@code mul:width=16,arch=dadda}. Every entry takes
   * {@code stages}, as {@link Design#pipelined} does.
   *
   * @throws InputException for an unknown name, parameter or value, with the valid ones
   */
  public static Design build(String entry) {
    String[] parts = entry.split(":", 2);
    Generator generator = Generators.named(parts[0].strip());
    Map<String, String> values = parts.length == 1 ? Map.of() : Arguments.settings(parts[1]);
    Arguments arguments = new Arguments(CommonParameters.with(generator), values);
    int stages = arguments.integer(CommonParameters.STAGES.name());
    return generator.build(arguments).withName(entry).pipelined(stages);
  }
}
