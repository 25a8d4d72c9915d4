package dev.gatewright.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.NumberFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** One figure as each round measured it. */
record Spread(List<Double> rounds) {
  /** The ratio within each round, so that a slow minute affects both sides. */
  Spread over(Spread other) {
    return combine(other, (a, b) -> a / b);
  }

  Spread plus(Spread other) {
    return combine(other, Double::sum);
  }

  private Spread combine(Spread other, DoubleBinaryOperator operator) {
    return new Spread(
        IntStream.range(0, rounds.size())
            .mapToObj(round -> operator.applyAsDouble(rounds.get(round), other.rounds.get(round)))
            .toList());
  }

  static Spread geometricMean(List<Spread> figures) {
    return new Spread(
        IntStream.range(0, figures.get(0).rounds.size())
            .mapToObj(
                round -> figures.stream().mapToDouble(f -> Math.log(f.rounds.get(round))).average())
            .map(mean -> Math.exp(mean.orElseThrow()))
            .toList());
  }

  double median() {
    List<Double> sorted = rounds.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  /** Three significant digits. */
  static String rounded(double value) {
    return NumberFormat.getInstance(Locale.US)
        .format(new BigDecimal(value).round(new MathContext(3)));
  }

  @Override
  public String toString() {
    List<Double> sorted = rounds.stream().sorted().toList();
    String range = rounded(sorted.get(0)) + "-" + rounded(sorted.get(sorted.size() - 1));
    return rounded(median()) + (rounds.size() > 1 ? " (" + range + ")" : "");
  }
}
