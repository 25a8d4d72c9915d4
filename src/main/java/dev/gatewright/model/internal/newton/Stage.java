package dev.gatewright.model.internal.newton;

/**
 * One stage after the seed. Below, x approximates 1/d or 1/sqrt(d), and y the result: m/d or
 * sqrt(d).
 *
 * @param bits the fraction bits that it keeps of each product, and of its result
 * @param residual a bound on the size of 1 - d x, 1 - d x², m - d y or d - y², as computed
 * @param error a bound on its result's error: relative for x, absolute for y
 */
public record Stage(Kind kind, int bits, double residual, double error) {
  /** What a stage computes. */
  public enum Kind {
    /** A Newton-Raphson step on x: x + x (1 - d x), or x + x (1 - d x²) / 2. */
    REFINE,
    /** A first y, no better than x: m x, or d x. It has no residual. */
    ESTIMATE,
    /** A Newton-Raphson step on y: y + x (m - d y), or y + x (d - y²) / 2. */
    CORRECT
  }

  /** The width of the residual in two's complement. The bits above are copies of its sign. */
  public int residualWidth() {
    return bits + Math.getExponent(residual) + 2;
  }
}
