package dev.gatewright.model.internal.newton;

import dev.gatewright.model.internal.seed.Seed;
import dev.gatewright.number.FloatFormat;
import java.util.List;

/**
 * The stages and widths of a unit, which its gates and its model share.
 *
 * @param startError the largest relative error of the start, over all operands
 */
public record Plan(
    Operation operation, FloatFormat format, Start start, double startError, List<Stage> stages) {

  /** The fewest steps, and then narrow widths, that make a faithful unit of this seed. */
  public static Plan of(Operation operation, FloatFormat format, Seed seed) {
    return new ErrorBudget(operation, format, new Start(seed)).plan();
  }

  /** The number of Newton-Raphson steps. */
  public int steps() {
    return (int) stages.stream().filter(stage -> stage.kind() != Stage.Kind.ESTIMATE).count();
  }

  /** A bound on the error before rounding, in ulps. Rounding adds at most half an ulp. */
  public double ulpsBeforeRounding() {
    double error = stages.isEmpty() ? startError : stages.get(stages.size() - 1).error();
    // A reciprocal lies in (1/2, 1], and is doubled to become a significand.
    return Math.scalb(error, format.fractionBits() + (operation == Operation.RECIP ? 1 : 0));
  }
}
