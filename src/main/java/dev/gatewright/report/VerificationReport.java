package dev.gatewright.report;

import dev.gatewright.analysis.Verification;
import dev.gatewright.analysis.Verification.Counterexample;
import dev.gatewright.analysis.Verification.Difference;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Shows the verdict of a verification. */
public final class VerificationReport {
  private VerificationReport() {}

  public static Report of(Verification result) {
    Report report = CoverageReport.of(result.coverage());
    if (result.skipped() > 0) {
      report.line(
          "Skipped "
              + Figures.count(result.skipped())
              + " where an assumption is false or the result is undefined.");
    }
    String checked = Figures.counted(result.checked(), "vector", "vectors");
    if (result.mismatches() > 0) {
      String mismatches = Figures.counted(result.mismatches(), "mismatch", "mismatches");
      report
          .line("FAILED: " + mismatches + " in " + checked + ". The first:")
          .outcome(Outcome.CHECK_FAILED);
    } else if (!result.coverage().finished()) {
      report.line("UNDECIDED: no mismatch in " + checked + " so far.");
    } else if (result.checked() > 0) {
      report.line("PASSED: no mismatch in " + checked + ".");
    } else if (result.coverage().shards() > 1) {
      report.line("This shard has no vector to check.");
    } else {
      report.line(
          "UNDECIDED: no vector was checked. To meet a rare assumption, hold inputs with --set.");
      report.outcome(Outcome.UNDECIDED);
    }
    result.counterexample().ifPresent(example -> report.table(table(example)));
    return report
        .put("checked", result.checked())
        .put("skipped", result.skipped())
        .put("mismatches", result.mismatches())
        .put("counterexample", result.counterexample().map(VerificationReport::json));
  }

  /** What stands in for a verdict when nothing says what a netlist should compute. */
  public static Report withoutModel() {
    return new Report()
        .line("Not verified: there is no model. Use verify with --expect or --model.")
        .put("checked", 0)
        .put("mismatches", 0)
        .put("counterexample", null);
  }

  private static Table table(Counterexample example) {
    Table table = new Table("role", "port", "value");
    example.inputs().forEach(input -> table.row("input", input.port().name(), input.text()));
    for (Difference difference : example.differences()) {
      String name = difference.expected().port().name();
      table.row("expected", name, difference.expected().text());
      table.row("actual", name, difference.actual().text());
    }
    return table;
  }

  private static Map<String, @Nullable Object> json(Counterexample example) {
    return Json.object(
        "inputs", CoverageReport.patterns(example.inputs()),
        "expected",
            CoverageReport.patterns(
                example.differences().stream().map(Difference::expected).toList()),
        "actual",
            CoverageReport.patterns(
                example.differences().stream().map(Difference::actual).toList()));
  }
}
