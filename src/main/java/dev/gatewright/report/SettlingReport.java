package dev.gatewright.report;

import dev.gatewright.analysis.SettlingTimes;
import dev.gatewright.tech.Delays;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;

/** Measured settling times: their histogram and the slowest pair of vectors. */
public final class SettlingReport {
  private static final int MOST_BARS = 16;
  private static final int LONGEST_BAR = 40;
  private static final int MOST_VALUES = 16;

  private SettlingReport() {}

  /** {@link Detail#COMPACT} is one line. */
  public static Report of(SettlingTimes times, Delays delays, Detail detail) {
    Report report = json(times, delays);
    SettlingTimes.Pair slowest = times.slowest();
    report.line(
        "Slowest settling seen: "
            + SimulationReport.timeWithUnit(slowest.ticks(), delays)
            + ", in "
            + Figures.count(times.randomPairs())
            + " random"
            + (times.searchedPairs() == 0
                ? ""
                : " and " + Figures.count(times.searchedPairs()) + " searched")
            + " pairs of vectors");
    if (detail == Detail.COMPACT) {
      return report;
    }
    int mostValues = detail.rows(0, MOST_VALUES);
    report.line("  from " + assignments(slowest.before(), mostValues));
    report.line("  to   " + assignments(slowest.after(), mostValues));
    report.line("");
    report.line(
        "Random pairs: mean "
            + Figures.text(
                times.meanTicks() * delays.tick(), Figures.decimals(delays.tick(), 6) + 1)
            + ", slowest "
            + SimulationReport.timeWithUnit(times.histogram().lastKey(), delays));
    return report.table(bars(times.histogram(), delays));
  }

  /** Patterns are strings, as in a counterexample, since readers of JSON round wide numbers. */
  static Map<String, ?> json(SettlingTimes.Pair pair) {
    return Json.object("before", patterns(pair.before()), "after", patterns(pair.after()));
  }

  static Map<String, String> patterns(Map<String, BigInteger> vector) {
    Map<String, String> patterns = new LinkedHashMap<>();
    vector.forEach((port, bits) -> patterns.put(port, "0x" + bits.toString(16)));
    return patterns;
  }

  private static Report json(SettlingTimes times, Delays delays) {
    List<Object> histogram = new ArrayList<>();
    times
        .histogram()
        .forEach(
            (ticks, count) ->
                histogram.add(
                    Json.object("time", SimulationReport.time(ticks, delays), "count", count)));
    SettlingTimes.Pair slowest = times.slowest();
    return new Report()
        .put("measured_delay", SimulationReport.time(slowest.ticks(), delays))
        .put("slowest_pair", json(slowest))
        .put("random_pairs", times.randomPairs())
        .put("searched_pairs", times.searchedPairs())
        .put("random_delay", SimulationReport.time(times.histogram().lastKey(), delays))
        .put("mean_delay", Figures.tidy(times.meanTicks() * delays.tick()))
        .put("histogram", histogram);
  }

  static String assignments(Map<String, BigInteger> vector, int most) {
    List<String> words = new ArrayList<>();
    for (Map.Entry<String, BigInteger> port : vector.entrySet()) {
      if (words.size() < most) {
        BigInteger value = port.getValue();
        words.add(port.getKey() + (value.bitLength() > 3 ? "=0x" : "=") + value.toString(16));
      }
    }
    int hidden = vector.size() - words.size();
    return String.join(" ", words)
        + (hidden == 0 ? "" : " and " + Figures.count(hidden) + " more; --json has all");
  }

  private static Table bars(SortedMap<Long, Long> histogram, Delays delays) {
    long width = binWidth(histogram.lastKey() - histogram.firstKey() + 1);
    long first = histogram.firstKey() / width;
    long[] counts = new long[(int) (histogram.lastKey() / width - first + 1)];
    histogram.forEach((ticks, count) -> counts[(int) (ticks / width - first)] += count);
    long most = Arrays.stream(counts).max().orElse(1);
    int decimals = Figures.decimals(width * delays.tick(), 9);
    Table table = new Table((width == 1 ? "" : "from ") + delays.unit(), "pairs", "");
    for (int bin = 0; bin < counts.length; bin++) {
      table.row(
          Figures.text((first + bin) * width * delays.tick(), decimals),
          Figures.count(counts[bin]),
          "#".repeat((int) Math.ceil((double) LONGEST_BAR * counts[bin] / most)));
    }
    return table;
  }

  /** 1, 2 or 5 times a power of ten. */
  private static long binWidth(long span) {
    for (long power = 1; ; power *= 10) {
      for (long width : new long[] {power, 2 * power, 5 * power}) {
        if (span <= width * MOST_BARS) {
          return width;
        }
      }
    }
  }
}
