package dev.gatewright.report;

import dev.gatewright.analysis.SettlingTimes;
import dev.gatewright.analysis.StaticTiming;
import dev.gatewright.analysis.TrueDelay;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.tech.Delays;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;

/** The true delay or its bounds, with the pair of vectors that shows it. */
public final class TrueDelayReport {
  private static final int MOST_VALUES = 16;

  private TrueDelayReport() {}

  public static Report of(TrueDelay result, Delays delays, StaticTiming timing) {
    Report report = new Report();
    String lower = SimulationReport.timeWithUnit(result.lowerBound(), delays);
    if (result.isExact()) {
      report.line("True delay: " + lower + ", proved for every pair of vectors");
    } else {
      String upper = SimulationReport.timeWithUnit(result.upperBound(), delays);
      String limit = result.outOfMemory() ? "the formula outgrew the memory" : "the time ran out";
      report
          .line("True delay: UNDECIDED, at least " + lower + " and at most " + upper + "; " + limit)
          .outcome(Outcome.UNDECIDED);
    }
    SettlingTimes.Pair witness = result.witness();
    report.line("  from " + SettlingReport.assignments(witness.before(), MOST_VALUES));
    report.line("  to   " + SettlingReport.assignments(witness.after(), MOST_VALUES));
    boolean decided = result.isExact() || result.longestPathIsFalse();
    if (decided) {
      report.line(longestPath(result, delays, timing));
    }
    if (witness.before().size() <= MOST_VALUES && canReplay(timing.netlist(), witness)) {
      report.line("To replay, give sim the same design and delays, and: " + replay(witness));
    }
    return report
        .put("true_delay", result.isExact() ? time(result.lowerBound(), delays) : null)
        .put("lower_bound", time(result.lowerBound(), delays))
        .put("upper_bound", time(result.upperBound(), delays))
        .put("longest_path_false", decided ? result.longestPathIsFalse() : null)
        .put("witness", SettlingReport.json(witness));
  }

  private static BigDecimal time(long ticks, Delays delays) {
    return SimulationReport.time(ticks, delays);
  }

  private static String longestPath(TrueDelay result, Delays delays, StaticTiming timing) {
    String length = SimulationReport.timeWithUnit(result.longestPath(), delays);
    if (!result.longestPathIsFalse()) {
      return "A longest path is true: this pair takes all of its " + length + ".";
    }
    // Setup times can make another path than the longest the critical one.
    String ends =
        timing
            .criticalPath()
            .filter(path -> path.setup() == 0)
            .map(path -> " from " + path.start() + " to " + path.end())
            .orElse("");
    return "The longest path" + ends + " is false: no pair takes its " + length + ".";
  }

  /** {@code sim} cannot set a register, and parts its values at commas and equals signs. */
  private static boolean canReplay(Netlist netlist, SettlingTimes.Pair witness) {
    return netlist.types().stream().allMatch(CellType::isCombinational)
        && !witness.before().isEmpty()
        && witness.before().keySet().stream().noneMatch(name -> name.matches("[-@].*|.*[,=].*"));
  }

  private static String replay(SettlingTimes.Pair witness) {
    String from = forShell(String.join(",", words(witness.before())));
    List<String> to = words(witness.after()).stream().map(TrueDelayReport::forShell).toList();
    return "--transport --from " + from + " " + String.join(" ", to);
  }

  private static List<String> words(Map<String, BigInteger> vector) {
    return SettlingReport.patterns(vector).entrySet().stream()
        .map(port -> port.getKey() + "=" + port.getValue())
        .toList();
  }

  private static String forShell(String word) {
    return word.matches("[\\w=,.]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
