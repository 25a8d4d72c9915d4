package dev.gatewright.tech.internal.liberty;

/** A function of two variables, linear between its points and beyond them. */
final class LookupTable {
  private final double[] xs;
  private final double[] ys;
  private final double[] values;

  /** The values run along y first. An axis of one point has no effect. */
  LookupTable(double[] xs, double[] ys, double[] values) {
    this.xs = xs;
    this.ys = ys;
    this.values = values;
  }

  /**
   * The value at a point.
   *
   * @param x the slew of the pin that causes the event
   * @param y the load on the output, or the slew of the pin that is checked
   */
  double at(double x, double y) {
    int row = segment(xs, x);
    int column = segment(ys, y);
    double near = along(row, column, y);
    if (xs.length == 1) {
      return near;
    }
    return near + (along(row + 1, column, y) - near) * (x - xs[row]) / (xs[row + 1] - xs[row]);
  }

  private double along(int row, int column, double y) {
    double near = values[row * ys.length + column];
    if (ys.length == 1) {
      return near;
    }
    double far = values[row * ys.length + column + 1];
    return near + (far - near) * (y - ys[column]) / (ys[column + 1] - ys[column]);
  }

  private static int segment(double[] axis, double value) {
    int start = 0;
    while (start + 2 < axis.length && value >= axis[start + 1]) {
      start++;
    }
    return start;
  }
}
