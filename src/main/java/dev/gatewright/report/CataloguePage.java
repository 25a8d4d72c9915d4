package dev.gatewright.report;

import dev.gatewright.analysis.StaticTiming;
import dev.gatewright.analysis.Statistics;
import dev.gatewright.designs.Catalogue;
import dev.gatewright.designs.internal.CommonParameters;
import dev.gatewright.designs.internal.Generator;
import dev.gatewright.designs.internal.Grid;
import dev.gatewright.designs.internal.Parameter;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.tech.Technology;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The manual's catalogue page, from the generators' own words and from their gates. */
public final class CataloguePage {
  private static final String INTRODUCTION =
      """
      # Catalogue

      <!-- Generated: tools/gatewright list --markdown > docs/catalogue.md -->

      Wherever a command takes a design, it takes an entry of the catalogue: a name, then any
      parameters, as in `mul:width=16,arch=dadda`. The ports below are those of the defaults.
      [Arithmetic blocks](blocks.md) explains the integer architectures, truncation and pipelining.

      ## Parameters of every entry

      `mul` and `adder` change only the entries that list them. The others accept both, so that one
      setting serves a whole script.
      """;

  private static final String COMPARISON =
      """
      ## Comparison

      Gates have at most two inputs, or are 2:1 multiplexers. Levels are the most gates on a path.
      Area is in NAND2 equivalents, and delay is static timing by logical effort, which charges for
      fan-out. [`sweep`](sweep.md) with `--delays effort` gives the same figures for any entry.
      """;

  private static final List<String> COMPARED =
      List.of(
          "add:width=32,arch=*",
          "mul:width=16|32,arch=*,adder=ripple|arrival",
          "mul:width=16,arch=dadda|booth,adder=arrival,truncate=16",
          "square:width=16,mul=dadda,adder=arrival",
          "idiv:width=16,arch=*,adder=ripple|arrival",
          "isqrt:width=32,adder=ripple|arrival",
          "shift:width=32",
          "lzc:width=32",
          "compare:width=32",
          "and-tree:width=24",
          "rsqrt:variant=*",
          "rsqrt:variant=faithful|quadratic,specials=none,mul=booth,adder=arrival",
          "seed",
          "recip",
          "sqrt",
          "div");

  private CataloguePage() {}

  public static Report of(List<Generator> generators) {
    Report page = new Report().line(INTRODUCTION);
    parameters(page, CommonParameters.ALL);
    for (Generator generator : generators) {
      Netlist netlist = Catalogue.build(generator.name()).netlist();
      page.line("## " + generator.name()).line("").line(generator.summary()).line("");
      page.line("Inputs: `" + CatalogueReport.text(netlist.inputs()) + "`.");
      page.line("Outputs: `" + CatalogueReport.text(netlist.outputs()) + "`.").line("");
      parameters(page, generator.parameters());
    }
    page.line(COMPARISON).line("| Design | Gates | Levels | Area | Delay (FO4) |");
    page.line("|---|--:|--:|--:|--:|");
    COMPARED.forEach(
        pattern -> Grid.expand(pattern).forEach(point -> page.line(costs(point.entry()))));
    return page;
  }

  private static void parameters(Report page, List<Parameter> parameters) {
    page.line("| Parameter | Values | Default | Meaning |").line("|---|---|---|---|");
    for (Parameter parameter : parameters) {
      page.line(
          row(
              "`" + parameter.name() + "`",
              parameter.allowed(),
              parameter.usual(),
              parameter.description()));
    }
    page.line("");
  }

  private static String costs(String entry) {
    Netlist netlist = Catalogue.build(entry).netlist();
    Statistics size = Statistics.of(netlist);
    return row(
        "`" + entry + "`",
        Figures.count(size.gates()),
        Figures.count(size.depth().orElseThrow()),
        Figures.text(size.area(), 0),
        Figures.text(StaticTiming.of(netlist, Technology.effort()).delay(), 1));
  }

  private static String row(String... cells) {
    return Arrays.stream(cells)
        .map(cell -> cell.replace("|", "\\|"))
        .collect(Collectors.joining(" | ", "| ", " |"));
  }
}
