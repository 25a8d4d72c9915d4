package dev.gatewright.report.svg;

import dev.gatewright.report.Figures;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The range of one axis of a plot, and the round numbers along it. */
final class PlotAxis {
  private static final int MOST_TICKS = 8;
  private static final double MARGIN = 0.04;

  private final boolean logarithmic;
  private final boolean whole;
  private final double low;
  private final double high;

  /** An axis that holds the values, and {@code reach} more on either side of them. */
  PlotAxis(double[] values, boolean logarithmic, double reach) {
    this.logarithmic = logarithmic;
    whole = Arrays.stream(values).allMatch(value -> value == Math.rint(value));
    DoubleSummaryStatistics range =
        Arrays.stream(values).map(this::scaled).filter(Double::isFinite).summaryStatistics();
    double least = range.getCount() == 0 ? 0 : range.getMin();
    double most = range.getCount() == 0 ? 1 : range.getMax();
    double margin = most > least ? (most - least) * MARGIN : Math.max(0.5, Math.abs(most) * MARGIN);
    low = least == 0 && reach == 0 && !logarithmic ? 0 : least - Math.max(margin, reach);
    high = most + Math.max(margin, reach);
  }

  boolean canShow(double value) {
    return Double.isFinite(scaled(value));
  }

  /** Where a value lies, from 0 at the low end to 1 at the high end. */
  double fraction(double value) {
    return (scaled(value) - low) / (high - low);
  }

  List<Double> ticks() {
    if (!logarithmic) {
      return multiples(low, high, whole);
    } else if (high - low < 1) {
      return multiples(Math.pow(10, low), Math.pow(10, high), whole);
    } else if (high - low > 3) {
      return multiples(low, high, true).stream().map(power -> Math.pow(10, power)).toList();
    }
    List<Double> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(low); power <= high; power++) {
      for (int factor : new int[] {1, 2, 5}) {
        ticks.add(factor * Math.pow(10, power));
      }
    }
    ticks.removeIf(tick -> scaled(tick) < low || scaled(tick) > high);
    return ticks;
  }

  static String label(double value) {
    BigDecimal round = new BigDecimal(value, new MathContext(10)).stripTrailingZeros();
    double size = Math.abs(value);
    if (value != 0 && (size < 1e-4 || size >= 1e7)) {
      int power = round.precision() - round.scale() - 1;
      return round.movePointLeft(power).stripTrailingZeros().toPlainString() + "e" + power;
    }
    return round.scale() <= 0 ? Figures.count(round.longValue()) : round.toPlainString();
  }

  private double scaled(double value) {
    return logarithmic ? Math.log10(value) : value;
  }

  /** The multiples, within a range, of 1, 2 or 5 times a power of ten. */
  private static List<Double> multiples(double from, double to, boolean whole) {
    double least = Math.max((to - from) / MOST_TICKS, whole ? 1 : Double.MIN_NORMAL);
    double power = Math.pow(10, Math.floor(Math.log10(least)));
    double ratio = least / power;
    double step = power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
    List<Double> ticks = new ArrayList<>();
    double first = Math.ceil(from / step);
    for (int tick = 0; tick <= MOST_TICKS && (first + tick) * step <= to; tick++) {
      ticks.add((first + tick) * step);
    }
    return ticks;
  }
}
