package dev.gatewright.analysis;

import dev.gatewright.analysis.internal.accuracy.AccuracyJob;
import dev.gatewright.analysis.internal.run.Runner;
import dev.gatewright.netlist.Netlist;

/**
 * Measures the error of a netlist's gates against an exact function, by simulation.
 *
 * <pre>{@code
 * Approximation rsqrt = Approximation.of(netlist, ExactFunction.RSQRT);
 * double worst = AccuracyMeter.measure(netlist, rsqrt, CheckOptions.defaults()).maxUlp();
 * }</pre>
 */
public final class AccuracyMeter {
  private AccuracyMeter() {}

  /**
   * Runs the measurement.
   *
   * @throws dev.gatewright.InputException if the ports do not fit, or a result is x or z
   */
  public static Accuracy measure(Netlist netlist, Approximation target, CheckOptions options) {
    return (Accuracy) Runner.run(new AccuracyJob(netlist, target, options.settings()).inPieces());
  }
}
