package dev.gatewright.report.svg;

import java.util.ArrayList;
import java.util.List;

/**
 * A plot of a few series, as SVG. Series differ in dash or marker as well as in colour, and those
 * with the same name look alike and share a line of the legend. Values that an axis cannot show,
 * such as NaN, or zero on a logarithmic axis, are left out.
 */
public final class Plot {
  enum Style {
    LINE,
    POINTS,
    BAND,
    BARS,
    LEVEL
  }

  /** One value, or for a band the range from {@code y} to {@code top}. */
  record Point(double x, double y, double top, String label) {}

  record Series(String name, Style style, List<Point> points) {}

  record Scale(String label, boolean logarithmic) {}

  private final String title;
  private final List<Series> series = new ArrayList<>();
  private Scale across;
  private Scale up;

  public Plot(String title, String xLabel, String yLabel) {
    this.title = title;
    across = new Scale(xLabel, false);
    up = new Scale(yLabel, false);
  }

  public Plot logX() {
    across = new Scale(across.label(), true);
    return this;
  }

  public Plot logY() {
    up = new Scale(up.label(), true);
    return this;
  }

  /** Adds a line through the points, in their order. An empty name stays out of the legend. */
  public Plot line(String name, double[] xs, double[] ys) {
    return add(name, Style.LINE, xs, ys, ys, List.of());
  }

  /** Adds a marker at each point. */
  public Plot points(String name, double[] xs, double[] ys) {
    return points(name, xs, ys, List.of());
  }

  /** Adds a marker at each point, with its label beside it where there is room. */
  public Plot points(String name, double[] xs, double[] ys, List<String> labels) {
    return add(name, Style.POINTS, xs, ys, ys, labels);
  }

  /** Adds the area between a lower and an upper line. */
  public Plot band(String name, double[] xs, double[] lows, double[] highs) {
    return add(name, Style.BAND, xs, lows, highs, List.of());
  }

  /** Adds a bar centred on each x. */
  public Plot bars(String name, double[] xs, double[] ys) {
    return add(name, Style.BARS, xs, ys, ys, List.of());
  }

  /** Adds a horizontal line across the plot, such as a bound. */
  public Plot level(String name, double y) {
    series.add(new Series(name, Style.LEVEL, List.of(new Point(Double.NaN, y, y, ""))));
    return this;
  }

  /** The plot as a whole SVG document. */
  public String svg() {
    return new PlotDrawing(title, across, up, series).draw();
  }

  private Plot add(
      String name, Style style, double[] xs, double[] ys, double[] tops, List<String> labels) {
    boolean labelsFit = labels.isEmpty() || labels.size() == xs.length;
    if (ys.length != xs.length || tops.length != xs.length || !labelsFit) {
      throw new IllegalArgumentException("the lists of series '" + name + "' differ in length");
    }
    List<Point> points = new ArrayList<>();
    for (int at = 0; at < xs.length; at++) {
      points.add(new Point(xs[at], ys[at], tops[at], labels.isEmpty() ? "" : labels.get(at)));
    }
    series.add(new Series(name, style, points));
    return this;
  }
}
