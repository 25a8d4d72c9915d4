package dev.gatewright.cli;

import dev.gatewright.InputException;
import dev.gatewright.designs.Catalogue;
import dev.gatewright.designs.internal.Generators;
import dev.gatewright.report.CataloguePage;
import dev.gatewright.report.CatalogueReport;
import dev.gatewright.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "List the catalogue's designs, or the parameters and ports of one.",
    footer = {"%nExamples:", "  gatewright list", "  gatewright list mul"})
final class ListCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "DESIGN", description = "A catalogue entry to describe.")
  @Nullable String entry;

  @Option(names = "--markdown", description = "Print the manual's whole catalogue page.")
  boolean markdown;

  @Override
  Report run() {
    if (markdown && (json || entry != null)) {
      throw new InputException("--markdown prints the whole page; leave out DESIGN and --json");
    } else if (entry == null) {
      return markdown ? CataloguePage.of(Generators.all()) : CatalogueReport.of(Generators.all());
    }
    return CatalogueReport.of(Generators.named(entry.split(":", 2)[0]), Catalogue.build(entry));
  }
}
