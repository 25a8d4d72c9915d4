package dev.gatewright.designs.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The parameters that every entry takes, whether or not its generator declares them. */
public final class CommonParameters {
  public static final Parameter STAGES =
      Parameter.integer(
          "stages", "Pipeline stages, each ending in registers; also the latency", 0, 1024, 0);

  public static final List<Parameter> ALL = List.of(STAGES, Architectures.MUL, Architectures.ADDER);

  private CommonParameters() {}

  /** A generator's own parameters, then the common ones that it does not declare. */
  public static List<Parameter> with(Generator generator) {
    Map<String, Parameter> all = new LinkedHashMap<>();
    generator.parameters().forEach(parameter -> all.put(parameter.name(), parameter));
    ALL.forEach(parameter -> all.putIfAbsent(parameter.name(), parameter));
    return List.copyOf(all.values());
  }
}
