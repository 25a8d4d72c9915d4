package dev.gatewright.analysis;

import dev.gatewright.InputException;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Which paths to time, and against what. A point is a port, a register (by its instance name or the
 * net it drives), a probe or a net. It may have an index or a slice, as in {@code y[30:23]}, and
 * {@code *} stands for any text.
 *
 * @param from the points where paths start; empty for all inputs and registers
 * @param to the points where paths end; empty for all outputs and registers
 * @param period the clock period, or the time allowed from inputs to outputs
 */
public record TimingQuery(List<String> from, List<String> to, OptionalDouble period) {
  /** Every path, with no period to meet. */
  public static final TimingQuery ALL =
      new TimingQuery(List.of(), List.of(), OptionalDouble.empty());

  /** Checks the period and copies the lists. */
  public TimingQuery {
    from = List.copyOf(from);
    to = List.copyOf(to);
    if (!(period.orElse(1) > 0 && Double.isFinite(period.orElse(1)))) {
      throw new InputException("the period must be a positive number");
    }
  }

  /** This query on the paths that start at these points. */
  public TimingQuery withFrom(String... points) {
    return new TimingQuery(List.of(points), to, period);
  }

  /** This query on the paths that end at these points. */
  public TimingQuery withTo(String... points) {
    return new TimingQuery(from, List.of(points), period);
  }

  /** This query with a period to meet. */
  public TimingQuery withPeriod(double time) {
    return new TimingQuery(from, to, OptionalDouble.of(time));
  }
}
