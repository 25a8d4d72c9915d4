package dev.gatewright.cli;

import dev.gatewright.InputException;
import dev.gatewright.analysis.SwitchingActivity;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.report.SaifWriter;
import dev.gatewright.sim.EventSimulator;
import dev.gatewright.sim.internal.vectors.EventRows;
import dev.gatewright.sim.internal.vectors.RowSource;

/** Runs rows for {@code power}, and counts all that follows the settling at power-up. */
final class ActivityRun {
  final SwitchingActivity activity;

  /** The cycles of a clocked design, or else the changes from one vector to the next. */
  final long operations;

  long vectors;

  private final EventSimulator simulator;
  private final double periodTicks;
  private long start = -1;

  /** A period that is not known is NaN. */
  ActivityRun(Netlist netlist, RowSource source, EventSimulator simulator, double periodTicks) {
    this.simulator = simulator;
    this.periodTicks = periodTicks;
    activity = new SwitchingActivity(netlist);
    simulator.listen(activity);
    EventRows rows = new EventRows(netlist, source.shape(), simulator);
    // One tick more than the period, so that a change at its very end does not skip a beat.
    long beat = (long) Math.min(Integer.MAX_VALUE, periodTicks) + 1;
    rows.setBeat(beat);
    rows.afterEachSettling(
        () -> {
          activity.settled();
          if (start < 0) {
            start = (simulator.time() / beat + 1) * beat;
            activity.restart(start);
          }
        });
    rows.runAll(source, row -> vectors++);
    rows.rest(1);
    boolean pulsed =
        netlist.count(CellType.Kind.REGISTER) > 0 && source.shape().givenClocks().isEmpty();
    operations = pulsed ? vectors : vectors - 1;
    if (operations < 1) {
      throw new InputException("toggles need at least two vectors, or one cycle of a clock");
    }
  }

  SaifWriter.Span span() {
    long end = Math.max(start + 1, simulator.time());
    double duration = Double.isNaN(periodTicks) ? end - start : operations * periodTicks;
    return new SaifWriter.Span(start, end, duration);
  }
}
