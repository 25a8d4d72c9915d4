package dev.gatewright.report;

import dev.gatewright.designs.Design;
import dev.gatewright.designs.internal.CommonParameters;
import dev.gatewright.designs.internal.Generator;
import dev.gatewright.designs.internal.Parameter;
import dev.gatewright.netlist.Port;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The catalogue in its generators' own words. */
public final class CatalogueReport {
  private CatalogueReport() {}

  /** Every entry, with the names of its parameters. */
  public static Report of(List<Generator> generators) {
    Table table = new Table("design", "what it does");
    for (Generator generator : generators) {
      table.row(generator.name(), generator.summary());
      List<String> names = generator.parameters().stream().map(Parameter::name).toList();
      table.row("", "  " + String.join(", ", names));
    }
    List<String> common = CommonParameters.ALL.stream().map(Parameter::name).toList();
    return new Report()
        .table(table)
        .line("")
        .line("Every design also takes " + String.join(", ", common) + ".")
        .line("Set parameters as in mul:width=16,arch=dadda. 'gatewright list mul' explains them.")
        .put("designs", generators.stream().map(CatalogueReport::json).toList());
  }

  /** One entry, with the ports of a design that it built. */
  public static Report of(Generator generator, Design design) {
    Report report = new Report().line(generator.name() + ": " + generator.summary()).line("");
    report.line("  inputs   " + text(design.netlist().inputs()));
    report.line("  outputs  " + text(design.netlist().outputs()));
    for (Parameter parameter : CommonParameters.with(generator)) {
      boolean idle =
          !parameter.equals(CommonParameters.STAGES) && !generator.parameters().contains(parameter);
      if (!idle) {
        report.line("").line("  " + parameter.name() + ": " + parameter.description());
        report.line("      " + parameter.allowed() + " (default: " + parameter.usual() + ")");
      }
    }
    return report
        .put("designs", List.of(json(generator)))
        .put("inputs", design.netlist().inputs().stream().map(CatalogueReport::json).toList())
        .put("outputs", design.netlist().outputs().stream().map(CatalogueReport::json).toList());
  }

  static String text(List<Port> ports) {
    return ports.stream()
        .map(port -> port.name() + (port.width() > 1 ? "[" + (port.width() - 1) + ":0]" : ""))
        .collect(Collectors.joining(", "));
  }

  private static Map<String, @Nullable Object> json(Port port) {
    return Json.object("name", port.name(), "width", port.width());
  }

  private static Map<String, @Nullable Object> json(Generator generator) {
    Map<String, @Nullable Object> json =
        Json.object("name", generator.name(), "summary", generator.summary());
    json.put(
        "parameters",
        CommonParameters.with(generator).stream().map(CatalogueReport::json).toList());
    return json;
  }

  private static Map<String, @Nullable Object> json(Parameter parameter) {
    Map<String, @Nullable Object> json =
        Json.object("name", parameter.name(), "description", parameter.description());
    json.put("default", parameter.usual());
    json.putAll(
        parameter.choices().isEmpty()
            ? Json.object("min", parameter.least(), "max", parameter.most())
            : Json.object("choices", parameter.choices()));
    return json;
  }
}
