package dev.gatewright.model.internal.rsqrt;

import dev.gatewright.number.FixedFormat;

/** The exact mantissa over the operands that share an address, as a function of the distance v. */
final class Segment {
  private static final int INTERVALS = 16;

  /**
   * Two coefficients, in units of their last places.
   *
   * @param least a lower bound on the c0 that would be exact at a point of the segment
   * @param most an upper bound on it
   */
  record Fit(long c1, long c2, double least, double most) {
    double spread() {
      return most - least;
    }
  }

  private final double length;
  private final double[] samples = new double[INTERVALS + 1];
  private final double leastBend;
  private final double mostBend;

  Segment(int address, FixedFormat v) {
    int half = 1 << (v.fractionBits() - v.width());
    double scale = address < half ? Math.sqrt(2) : 2;
    double lower = 1 + (double) (address % half) / half;
    length = Math.scalb((1L << v.width()) - 1.0, -v.fractionBits());
    for (int i = 0; i <= INTERVALS; i++) {
      samples[i] = scale / Math.sqrt(lower + length - length * i / INTERVALS);
    }
    leastBend = 0.375 * samples[0] / ((lower + length) * (lower + length));
    mostBend = 0.375 * samples[INTERVALS] / (lower * lower);
  }

  /**
   * The best coefficients of these lengths. Rounding each on its own wastes bits, since an error in
   * one can offset an error in the other: so each c2 nearby is tried with the c1 that suit it.
   */
  Fit fit(int c1Bits, int c2Bits) {
    double c1Unit = Math.scalb(1.0, -c1Bits);
    double c2Unit = Math.scalb(1.0, -c2Bits);
    long nearest = Math.round((leastBend + mostBend) / 2 / c2Unit);
    double chord = (samples[INTERVALS] - samples[0]) / length;
    Fit best = new Fit(0, 0, 0, Double.POSITIVE_INFINITY);
    for (long c2 = Math.max(0, nearest - 2); c2 <= nearest + 2; c2++) {
      long below = Math.max(0, (long) ((chord - c2 * c2Unit * length) / c1Unit));
      for (long c1 = below; c1 <= below + 1; c1++) {
        Fit fit = measure(c1, c1Unit, c2, c2Unit);
        best = fit.spread() < best.spread() ? fit : best;
      }
    }
    return best;
  }

  private Fit measure(long c1, double c1Unit, long c2, double c2Unit) {
    double step = length / INTERVALS;
    double slope = c1 * c1Unit;
    double bend = c2 * c2Unit;
    double least = samples[0];
    double most = samples[0];
    for (int i = 1; i <= INTERVALS; i++) {
      double c0 = samples[i] - (slope + bend * i * step) * i * step;
      least = Math.min(least, c0);
      most = Math.max(most, c0);
    }
    // Between samples a function leaves its chord by at most step² / 8 of its second derivative.
    double between = step * step / 4 * Math.max(mostBend - bend, bend - leastBend);
    return new Fit(c1, c2, least - between, most + between);
  }
}
