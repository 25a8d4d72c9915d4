package dev.gatewright.model.internal.rsqrt;

import dev.gatewright.number.FixedFormat;

/**
 * A step after the first: delta = (1 - b x²) / 2 by inverting bits, then x + delta x. The error of
 * x may have either sign, so delta is signed. docs/rsqrt.md derives the bounds.
 */
public final class LaterStage {
  private final Widths.Stage widths;
  private final int alignment;
  private final int squareWidth;
  private final TruncatedProduct square;
  private final TruncatedProduct residual;
  private final TruncatedProduct correction;
  private final FixedFormat delta;
  private final StageError error;

  /** A stage whose input x has a relative error of at most {@code e}. */
  LaterStage(Widths.Stage widths, FixedFormat b, FixedFormat x, double e) {
    this.widths = widths;
    alignment = widths.result() - x.fractionBits();
    square = TruncatedProduct.square(x, widths.square());
    squareWidth = widths.square() + (x.width() - x.fractionBits() == 1 ? 2 : 3);
    residual =
        TruncatedProduct.of(
            FixedFormat.unsigned(squareWidth, widths.square()), b, widths.delta() - 1);
    double inversion = Math.scalb(1.0, -widths.delta());
    double fromSquare = square.mostLost() / 2;
    double fromResidual = residual.mostLost() / 2;
    double largestDelta = e + e * e / 2 + Math.max(inversion, fromSquare + fromResidual);
    delta = FixedFormat.signed(widths.delta() + Math.getExponent(largestDelta) + 2, widths.delta());
    correction = TruncatedProduct.of(x, delta, widths.result());

    // These two scale with y, which is at most 2. The square's loss is multiplied by b y <= 1.
    double down = e * e * (3 + e) / 2 + (1 + e) * inversion;
    double up = (1 + e) * fromResidual;
    double gained = (1 + e) * fromSquare + correction.mostGained();
    double lost = correction.mostLost();
    error = new StageError(2 * down + lost, 2 * up + gained, Math.max(down + lost, up + gained));
  }

  /** x². */
  public TruncatedProduct square() {
    return square;
  }

  public int squareWidth() {
    return squareWidth;
  }

  /** b x², whose last place is twice delta's. */
  public TruncatedProduct residual() {
    return residual;
  }

  /** x delta. */
  public TruncatedProduct correction() {
    return correction;
  }

  /** The format of delta. The bits above it are copies of its sign, and are never computed. */
  public FixedFormat delta() {
    return delta;
  }

  public FixedFormat result() {
    return FixedFormat.unsigned(widths.result() + 2, widths.result());
  }

  public StageError error() {
    return error;
  }

  /** Takes b from the operands, and replaces each x in the results by the next. */
  void refine(Lanes lanes) {
    long[] x = lanes.results;
    long[] first = lanes.first;
    long[] second = lanes.second;
    int count = lanes.count;
    square.multiply(x, x, first, count);
    residual.multiply(first, lanes.operands, second, count);
    long almostOne = (1L << residual.fractionBits()) - 1;
    for (int i = 0; i < count; i++) {
      second[i] = almostOne - second[i];
    }
    correction.multiply(x, second, first, count);
    for (int i = 0; i < count; i++) {
      x[i] = (x[i] << alignment) + first[i];
    }
  }
}
