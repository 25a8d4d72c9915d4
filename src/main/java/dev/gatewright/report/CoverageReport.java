package dev.gatewright.report;

import dev.gatewright.analysis.Coverage;
import dev.gatewright.analysis.PortValue;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The parts that the reports of verify and accuracy have in common. */
final class CoverageReport {
  private CoverageReport() {}

  /** Says what was compared with what, on which vectors. */
  static Report of(Coverage coverage) {
    Coverage.Plan plan = coverage.plan();
    String count = Figures.count(plan.vectors());
    String vectors =
        switch (plan.method()) {
          case EXHAUSTIVE -> "all " + count + " vectors";
          case MANTISSAS -> "all " + count + " cases of mantissa and exponent parity";
          case SAMPLED -> count + " sampled vectors (corners and random, seed " + plan.seed() + ")";
        };
    String latency = plan.latency() == 0 ? "" : ", at latency " + plan.latency();
    Report report =
        new Report()
            .line(plan.design() + " against " + plan.against() + ", on " + vectors + latency);
    if (coverage.shards() > 1) {
      report.line(
          "Shard "
              + coverage.shard()
              + " of "
              + coverage.shards()
              + " has "
              + Figures.count(coverage.share())
              + " of them.");
    }
    if (!coverage.finished()) {
      String share = percent((double) coverage.covered() / (double) coverage.share());
      report.line(
          "Stopped after the first " + Figures.count(coverage.covered()) + " (" + share + ").");
      report.outcome(Outcome.UNDECIDED);
    }
    plan.notes().forEach(report::line);
    return report
        .put("design", plan.design())
        .put("against", plan.against())
        .put("method", plan.method())
        .put("exhaustive", plan.method() != Coverage.Method.SAMPLED)
        .put("seed", plan.seed())
        .put("latency", plan.latency())
        .put("planned", plan.vectors())
        .put("covered", coverage.covered())
        .put("finished", coverage.finished())
        .put("shard", coverage.shard())
        .put("shards", coverage.shards())
        .put("notes", plan.notes());
  }

  /** Patterns are strings, since many readers of JSON round numbers past 53 bits. */
  static Map<String, String> patterns(List<PortValue> values) {
    Map<String, String> patterns = new LinkedHashMap<>();
    values.forEach(value -> patterns.put(value.port().name(), value.pattern()));
    return patterns;
  }

  /** Only none and all show as 0 and 100. */
  static String percent(double share) {
    if (share > 0 && share < 0.0001) {
      return "<0.01%";
    }
    return share > 0.9999 && share < 1 ? ">99.99%" : Figures.fixed(100 * share, 2) + "%";
  }
}
