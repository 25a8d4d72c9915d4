package dev.gatewright.analysis.internal.accuracy;

import dev.gatewright.analysis.Accuracy.Point;
import dev.gatewright.analysis.Accuracy.Profile;
import dev.gatewright.analysis.internal.run.FieldReader;
import dev.gatewright.analysis.internal.run.FieldWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The range of the error in each step along the input. */
final class ProfileSums {
  static final int STEP_BITS = 8;
  private static final int STEPS = 1 << STEP_BITS;
  private static final int LOWEST = 0;
  private static final int HIGHEST = 1;
  private static final int INPUT = 2;
  private static final int FIRST_CURVE = 3;

  private final String axis;
  private final List<String> curves;

  /** Empty for a step that no vector fell in. */
  private final double[][] steps = new double[STEPS][0];

  ProfileSums(String axis, List<String> curves) {
    this.axis = axis;
    this.curves = curves;
  }

  boolean isEmpty(int step) {
    return steps[step].length == 0;
  }

  /** Records the first input of a step, and the curves' values there. */
  void open(int step, double input, double[] values) {
    steps[step] = new double[FIRST_CURVE + curves.size()];
    steps[step][LOWEST] = Double.POSITIVE_INFINITY;
    steps[step][HIGHEST] = Double.NEGATIVE_INFINITY;
    steps[step][INPUT] = input;
    System.arraycopy(values, 0, steps[step], FIRST_CURVE, curves.size());
  }

  void widen(int step, double lowest, double highest) {
    steps[step][LOWEST] = Math.min(steps[step][LOWEST], lowest);
    steps[step][HIGHEST] = Math.max(steps[step][HIGHEST], highest);
  }

  void add(ProfileSums next) {
    for (int step = 0; step < STEPS; step++) {
      if (isEmpty(step)) {
        steps[step] = next.steps[step];
      } else if (!next.isEmpty(step)) {
        widen(step, next.steps[step][LOWEST], next.steps[step][HIGHEST]);
      }
    }
  }

  List<String> curves() {
    return curves;
  }

  Profile result() {
    List<Point> points = new ArrayList<>();
    for (int step : usedSteps()) {
      double[] values = steps[step];
      points.add(
          new Point(
              values[INPUT],
              values[LOWEST],
              values[HIGHEST],
              Arrays.stream(values).skip(FIRST_CURVE).boxed().toList()));
    }
    return new Profile(axis, curves, List.copyOf(points));
  }

  void write(FieldWriter out) {
    out.text("axis", axis);
    out.list("curves", curves, name -> out.text("curve", name));
    out.list(
        "steps",
        usedSteps(),
        step -> {
          out.integer("step", step);
          out.reals("range", steps[step]);
        });
  }

  static ProfileSums read(FieldReader in) {
    ProfileSums sums = new ProfileSums(in.text("axis"), in.list("curves", () -> in.text("curve")));
    for (long left = in.integer("steps", 0, STEPS); left > 0; left--) {
      int step = (int) in.integer("step", 0, STEPS - 1);
      sums.steps[step] = in.reals("range", FIRST_CURVE + sums.curves.size());
    }
    return sums;
  }

  private List<Integer> usedSteps() {
    return IntStream.range(0, STEPS).filter(step -> !isEmpty(step)).boxed().toList();
  }
}
