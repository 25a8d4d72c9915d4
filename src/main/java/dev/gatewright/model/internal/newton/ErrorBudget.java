package dev.gatewright.model.internal.newton;

import dev.gatewright.model.internal.newton.Stage.Kind;
import dev.gatewright.number.FloatFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Carries a bound on the error from the seed through the stages, and chooses their number and their
 * widths so that it ends below half an ulp. docs/newton.md derives the bounds.
 */
final class ErrorBudget {
  /** Half an ulp, less a margin for the rounding of the bounds themselves. */
  private static final double ALLOWED_ULPS = 0.5 - 1e-9;

  /** The most bits beyond the format's that a stage may keep. With it binary64 fits a long. */
  private static final int MOST_GUARD_BITS = 8;

  private final Operation operation;
  private final FloatFormat format;
  private final Start start;
  private final double startError;

  ErrorBudget(Operation operation, FloatFormat format, Start start) {
    this.operation = operation;
    this.format = format;
    this.start = start;
    this.startError = start.error(format.fractionBits());
  }

  Plan plan() {
    for (int steps = 0; ; steps++) {
      List<Kind> kinds = kinds(steps);
      int[] bits = new int[kinds.size()];
      Arrays.fill(bits, format.fractionBits() + MOST_GUARD_BITS);
      if (works(kinds, bits)) {
        narrow(kinds, bits);
        return bound(kinds, bits);
      }
    }
  }

  /** The last step of a quotient or a root works on the result, which keeps its products short. */
  private List<Kind> kinds(int steps) {
    List<Kind> kinds = new ArrayList<>(Collections.nCopies(steps, Kind.REFINE));
    if (operation != Operation.RECIP) {
      if (steps > 0) {
        kinds.set(steps - 1, Kind.CORRECT);
      }
      kinds.add(Math.max(0, steps - 1), Kind.ESTIMATE);
    }
    return kinds;
  }

  /** Takes a bit from each stage in turn, until none can spare one. */
  private void narrow(List<Kind> kinds, int[] bits) {
    boolean narrowed = true;
    while (narrowed) {
      narrowed = false;
      for (int stage = 0; stage < bits.length; stage++) {
        bits[stage]--;
        if (bits[stage] > 0 && works(kinds, bits)) {
          narrowed = true;
        } else {
          bits[stage]++;
        }
      }
    }
  }

  private boolean works(List<Kind> kinds, int[] bits) {
    return bound(kinds, bits).ulpsBeforeRounding() < ALLOWED_ULPS;
  }

  private Plan bound(List<Kind> kinds, int[] bits) {
    List<Stage> stages = new ArrayList<>();
    double inverseError = startError;
    for (int at = 0; at < bits.length; at++) {
      Stage stage =
          switch (kinds.get(at)) {
            case REFINE -> refine(bits[at], inverseError);
            case ESTIMATE -> estimate(bits[at], inverseError);
            case CORRECT -> correct(bits[at], inverseError, stages.get(at - 1).error());
          };
      inverseError = stage.kind() == Kind.REFINE ? stage.error() : inverseError;
      stages.add(stage);
    }
    return new Plan(operation, format, start, startError, List.copyOf(stages));
  }

  private Stage refine(int bits, double e) {
    double cut = cut(bits, e);
    if (operation == Operation.SQRT) {
      double cuts = cut * (1 + e) * (1 + e);
      double error = e * e * (3 + e) / 2 + 2.5 * cuts;
      return new Stage(Kind.REFINE, bits, e * (2 + e) + 4.25 * cuts, error);
    }
    return new Stage(Kind.REFINE, bits, e + cut, e * e + 3 * cut * (1 + e));
  }

  private static Stage estimate(int bits, double e) {
    return new Stage(Kind.ESTIMATE, bits, 0, 2 * e + 2 * cut(bits, e));
  }

  private Stage correct(int bits, double e, double estimateError) {
    double cut = cut(bits, e);
    if (operation == Operation.SQRT) {
      double error = estimateError * (e + (1 + e) * estimateError / 2) + 1.5 * cut;
      return new Stage(Kind.CORRECT, bits, estimateError * (4 + estimateError) + cut, error);
    }
    return new Stage(Kind.CORRECT, bits, 2 * estimateError + cut, estimateError * e + 2 * cut);
  }

  /** What a cut to this many bits can lose, once multiplied by an x of relative error e. */
  private static double cut(int bits, double e) {
    return Math.scalb(1 + e, -bits);
  }
}
