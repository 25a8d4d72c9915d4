package dev.gatewright.cli;

import dev.gatewright.designs.Catalogue;
import dev.gatewright.designs.internal.Generators;
import dev.gatewright.report.CatalogueReport;
import dev.gatewright.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "List the catalogue's designs, or the parameters and ports of one.",
    footer = {"%nExamples:", "  gatewright list", "  gatewright list mul"})
final class ListCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "DESIGN", description = "A catalogue entry to describe.")
  @Nullable String entry;

  @Override
  Report run() {
    if (entry == null) {
      return CatalogueReport.of(Generators.all());
    }
    return CatalogueReport.of(Generators.named(entry.split(":", 2)[0]), Catalogue.build(entry));
  }
}
