package dev.gatewright.report.svg;

import dev.gatewright.report.svg.Plot.Point;
import dev.gatewright.report.svg.Plot.Scale;
import dev.gatewright.report.svg.Plot.Series;
import dev.gatewright.report.svg.Plot.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Draws a {@link Plot}. */
final class PlotDrawing {
  private static final double WIDTH = 720;
  private static final double LEFT = 84;
  private static final double RIGHT = WIDTH - 24;
  private static final double TOP = 44;
  private static final double BOTTOM = 344;
  private static final double LEGEND_TOP = BOTTOM + 68;
  private static final double LINE_HEIGHT = 20;
  private static final double LABEL_SIZE = 11;
  private static final double BAR_FILL = 0.8;
  private static final List<String> COLOURS =
      List.of("#0b62c4", "#c8500a", "#12805c", "#a23b9b", "#8a6d00", "#566070");
  private static final List<String> DASHES = List.of("none", "7 4", "2 3", "10 3 2 3", "14 5");
  private static final List<String> MARKERS =
      List.of(
          "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
          "m-3.5-3.5h7v7h-7z",
          "m0-5l4.5 8h-9z",
          "m0-5l5 5l-5 5l-5-5z",
          "m0 5l4.5-8h-9z",
          "m-1-5h2v4h4v2h-4v4h-2v-4h-4v-2h4z",
          "m5 0l-8 4.5v-9z");

  private record Box(double left, double right, double baseline) {
    boolean overlaps(Box other) {
      boolean sameRow = Math.abs(baseline - other.baseline) < LABEL_SIZE;
      return sameRow && left < other.right && other.left < right;
    }
  }

  private record LegendEntry(Series series, double x, double y) {}

  private final List<Series> series;
  private final List<String> names;
  private final List<LegendEntry> legend = new ArrayList<>();
  private final List<Box> labels = new ArrayList<>();
  private final PlotAxis across;
  private final PlotAxis up;
  private final double barSpacing;
  private final Svg svg;

  PlotDrawing(String title, Scale xScale, Scale yScale, List<Series> series) {
    this.series = series;
    names = series.stream().map(Series::name).distinct().toList();
    List<Series> bars = series.stream().filter(one -> one.style() == Style.BARS).toList();
    barSpacing = bars.isEmpty() ? 0 : leastGap(points(bars).mapToDouble(Point::x));
    double[] xs = points(series).mapToDouble(Point::x).filter(Double::isFinite).toArray();
    across = new PlotAxis(xs, xScale.logarithmic(), xScale.logarithmic() ? 0 : barSpacing * 0.6);
    DoubleStream ys = points(series).flatMapToDouble(at -> DoubleStream.of(at.y(), at.top()));
    DoubleStream base = bars.isEmpty() ? DoubleStream.empty() : DoubleStream.of(0);
    up = new PlotAxis(DoubleStream.concat(ys, base).toArray(), yScale.logarithmic(), 0);
    svg = new Svg("plot", title, WIDTH, placeLegend());
    svg.text(LEFT, 26, "start", title, "font-size", 15, "font-weight", "bold");
    svg.text((LEFT + RIGHT) / 2, BOTTOM + 42, "middle", xScale.label());
    svg.text(-(TOP + BOTTOM) / 2, 18, "middle", yScale.label(), "transform", "rotate(-90)");
  }

  String draw() {
    drawAxes();
    for (Series one : series) {
      List<Point> shown = one.points().stream().filter(point -> canShow(one, point)).toList();
      if (!shown.isEmpty()) {
        paint(one, outline(one, shown));
        shown.stream().filter(point -> !point.label().isEmpty()).forEach(this::label);
      }
    }
    for (LegendEntry entry : legend) {
      paint(entry.series(), swatch(entry));
      svg.text(entry.x() + 32, entry.y() + 4, "start", entry.series().name());
    }
    return svg.finish();
  }

  /** Fills rows with the legend's entries, and returns the height of the whole drawing. */
  private double placeLegend() {
    double x = LEFT;
    double y = LEGEND_TOP;
    for (Series one : series) {
      if (one.name().isEmpty()
          || legend.stream().anyMatch(entry -> entry.series().name().equals(one.name()))) {
        continue;
      }
      double width = 44 + Svg.textWidth(one.name(), 12);
      if (x > LEFT && x + width > WIDTH) {
        x = LEFT;
        y += LINE_HEIGHT;
      }
      legend.add(new LegendEntry(one, x, y));
      x += width;
    }
    return legend.isEmpty() ? y - 12 : y + LINE_HEIGHT;
  }

  private void drawAxes() {
    StringBuilder grid = new StringBuilder();
    svg.open("g", "class", "muted", "fill", Svg.MUTED, "font-size", 12);
    for (double tick : across.ticks()) {
      grid.append(Svg.words("M", x(tick), TOP, "V", BOTTOM));
      svg.text(x(tick), BOTTOM + 18, "middle", PlotAxis.label(tick));
    }
    for (double tick : up.ticks()) {
      grid.append(Svg.words("M", LEFT, y(tick), "H", RIGHT));
      svg.text(LEFT - 8, y(tick) + 4, "end", PlotAxis.label(tick));
    }
    svg.close().shape("path", "class", "grid", "d", grid, "stroke", "#e2e6ec");
    String frame = Svg.words("M", LEFT, TOP, "V", BOTTOM, "H", RIGHT);
    svg.shape("path", "class", "rule", "d", frame, "stroke", Svg.MUTED, "fill", "none");
  }

  private String outline(Series one, List<Point> points) {
    StringBuilder path = new StringBuilder();
    for (Point point : points) {
      double x = x(point.x());
      double y = y(point.y());
      path.append(
          switch (one.style()) {
            case LINE, BAND -> Svg.words(path.isEmpty() ? "M" : "L", x, y);
            case POINTS -> Svg.words("M", x, y, marker(one));
            case BARS -> bar(point);
            case LEVEL -> Svg.words("M", LEFT, y, "H", RIGHT);
          });
    }
    if (one.style() == Style.BAND) {
      for (int at = points.size() - 1; at >= 0; at--) {
        path.append(Svg.words("L", x(points.get(at).x()), y(points.get(at).top())));
      }
      path.append('Z');
    }
    return path.toString();
  }

  private String bar(Point point) {
    double width = Math.max(1, BAR_FILL * (x(point.x() + barSpacing) - x(point.x())));
    double base = up.canShow(0) ? y(0) : BOTTOM;
    return Svg.words(
        "M", x(point.x()) - width / 2, base, "V", y(point.y()), "h", width, "V", base, "Z");
  }

  private String swatch(LegendEntry entry) {
    return switch (entry.series().style()) {
      case LINE, LEVEL -> Svg.words("M", entry.x(), entry.y(), "h26");
      case POINTS -> Svg.words("M", entry.x() + 13, entry.y(), marker(entry.series()));
      case BAND, BARS -> Svg.words("M", entry.x(), entry.y() - 5, "h26v10h-26z");
    };
  }

  private void paint(Series one, String path) {
    int index = names.indexOf(one.name());
    String colour = COLOURS.get(index % COLOURS.size());
    String dash = one.style() == Style.POINTS ? "none" : DASHES.get(index % DASHES.size());
    String opacity =
        switch (one.style()) {
          case LINE, LEVEL -> "0";
          case BAND -> "0.25";
          case BARS -> index == 0 ? "0.7" : "0.3";
          case POINTS -> "1";
        };
    svg.open("g", "class", "series-" + index % COLOURS.size(), "fill", colour, "stroke", colour);
    double width = opacity.equals("0") ? 1.8 : 1;
    svg.shape(
        "path",
        "d",
        path,
        "fill-opacity",
        opacity,
        "stroke-width",
        width,
        "stroke-dasharray",
        dash);
    svg.close();
  }

  /** Writes a label in the first free place around its point. A tooltip holds it in any case. */
  private void label(Point point) {
    double x = x(point.x());
    double y = y(point.y());
    svg.open("circle", "cx", x, "cy", y, "r", 6, "fill-opacity", 0).tooltip(point.label()).close();
    double width = Svg.textWidth(point.label(), LABEL_SIZE);
    for (double baseline : new double[] {y - 6, y + 14}) {
      for (boolean after : new boolean[] {true, false}) {
        double left = after ? x + 6 : x - 6 - width;
        Box box = new Box(left, left + width, baseline);
        if (left >= LEFT && box.right() <= WIDTH && labels.stream().noneMatch(box::overlaps)) {
          labels.add(box);
          double anchor = after ? left : box.right();
          svg.text(
              anchor, baseline, after ? "start" : "end", point.label(), "font-size", LABEL_SIZE);
          return;
        }
      }
    }
  }

  private String marker(Series one) {
    return MARKERS.get(names.indexOf(one.name()) % MARKERS.size());
  }

  private boolean canShow(Series one, Point point) {
    boolean placed = one.style() == Style.LEVEL || across.canShow(point.x());
    return placed && up.canShow(point.y()) && up.canShow(point.top());
  }

  private double x(double value) {
    return LEFT + across.fraction(value) * (RIGHT - LEFT);
  }

  private double y(double value) {
    return BOTTOM - up.fraction(value) * (BOTTOM - TOP);
  }

  private static Stream<Point> points(List<Series> series) {
    return series.stream().flatMap(one -> one.points().stream());
  }

  private static double leastGap(DoubleStream values) {
    double[] sorted = values.filter(Double::isFinite).distinct().sorted().toArray();
    double least = sorted.length < 2 ? 1 : Double.POSITIVE_INFINITY;
    for (int at = 1; at < sorted.length; at++) {
      least = Math.min(least, sorted[at] - sorted[at - 1]);
    }
    return least;
  }
}
