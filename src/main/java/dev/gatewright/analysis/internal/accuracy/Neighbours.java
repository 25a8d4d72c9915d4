package dev.gatewright.analysis.internal.accuracy;

import dev.gatewright.analysis.Accuracy.Case;
import dev.gatewright.analysis.Accuracy.Faults;
import dev.gatewright.analysis.PortValue;
import dev.gatewright.model.ExactFunction;
import java.math.BigInteger;
import java.util.Optional;

/** The test of monotonicity, on two inputs whose patterns follow one another. */
final class Neighbours {
  private Neighbours() {}

  /** Whether the result moves against a function of one operand. */
  static boolean reverses(
      ExactFunction function, double fromX, double toX, double fromY, double toY) {
    boolean rises =
        function == ExactFunction.SQRT || (function == ExactFunction.SQUARE && fromX + toX > 0);
    double direction = Math.signum(toX - fromX) * Math.signum(toY - fromY) * (rises ? 1 : -1);
    // No function here is monotonic across zero.
    return direction < 0 && Math.signum(fromX) * Math.signum(toX) >= 0;
  }

  /** The test where two stretches of vectors meet. */
  static Faults across(ExactFunction function, Case from, Case to) {
    PortValue fromX = from.operands().get(0);
    PortValue toX = to.operands().get(0);
    if (!fromX.bits().add(BigInteger.ONE).equals(toX.bits())) {
      return Cases.NO_FAULTS;
    }
    boolean fails =
        reverses(function, value(fromX), value(toX), value(from.result()), value(to.result()));
    return new Faults(1, fails ? 1 : 0, fails ? Optional.of(to) : Optional.empty());
  }

  private static double value(PortValue value) {
    return value.port().format().toDouble(value.bits());
  }
}
