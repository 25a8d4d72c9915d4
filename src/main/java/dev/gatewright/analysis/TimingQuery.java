package dev.gatewright.analysis;

import dev.gatewright.InputException;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Which paths to time, and against what. It is immutable: each {@code with} method returns a
 * changed copy.
 *
 * <p>A point is a port, a register (by its instance name or the net it drives), a probe or a net.
 * It may have an index or a slice, as in {@code y[30:23]}, and {@code *} stands for any text.
 */
public final class TimingQuery {
  /** Every path, with no period to meet. */
  public static final TimingQuery ALL =
      new TimingQuery(List.of(), List.of(), OptionalDouble.empty());

  private final List<String> from;
  private final List<String> to;
  private final OptionalDouble period;

  private TimingQuery(List<String> from, List<String> to, OptionalDouble period) {
    this.from = from;
    this.to = to;
    this.period = period;
  }

  /** The points where paths start; empty for all inputs and registers. */
  public List<String> from() {
    return from;
  }

  /** The points where paths end; empty for all outputs and registers. */
  public List<String> to() {
    return to;
  }

  /** The clock period, or the time allowed from inputs to outputs. */
  public OptionalDouble period() {
    return period;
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
    if (!(time > 0 && Double.isFinite(time))) {
      throw new InputException("the period must be a positive number");
    }
    return new TimingQuery(from, to, OptionalDouble.of(time));
  }
}
