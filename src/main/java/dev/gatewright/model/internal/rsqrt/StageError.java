package dev.gatewright.model.internal.rsqrt;

/**
 * Proven bounds on how far a stage's result x lies from y = 1/sqrt(b), over all b.
 *
 * @param below the most that y - x can be
 * @param above the most that x - y can be
 * @param relative the most that |x - y| / y can be
 */
public record StageError(double below, double above, double relative) {
  static final StageError NONE = new StageError(0, 0, 0);

  double absolute() {
    return Math.max(below, above);
  }

  /** These bounds, widened to hold for one more case. */
  StageError including(double x, double y) {
    return new StageError(
        Math.max(below, y - x), Math.max(above, x - y), Math.max(relative, Math.abs(x - y) / y));
  }
}
