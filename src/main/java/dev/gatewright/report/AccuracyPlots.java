package dev.gatewright.report;

import dev.gatewright.analysis.Accuracy;
import dev.gatewright.analysis.Accuracy.Point;
import dev.gatewright.analysis.Accuracy.Profile;
import dev.gatewright.report.svg.Plot;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Draws a design's error along its input. */
public final class AccuracyPlots {
  private static final Pattern VIEW_BOX = Pattern.compile("viewBox=\"0 0 (\\d+) (\\d+)");

  private AccuracyPlots() {}

  /** The error, after the values themselves where they differ enough to see, as for a seed. */
  public static List<Plot> of(Accuracy accuracy) {
    Plot error = error(accuracy);
    return accuracy.profile().curves().isEmpty()
        ? List.of(error)
        : List.of(curves(accuracy), error);
  }

  /** The plots one above another, as one SVG document. */
  public static String svg(Accuracy accuracy) {
    StringBuilder panels = new StringBuilder();
    int width = 0;
    int height = 0;
    for (Plot plot : of(accuracy)) {
      String panel = plot.svg();
      MatchResult size = VIEW_BOX.matcher(panel).results().findFirst().orElseThrow();
      panels.append("<g transform=\"translate(0 " + height + ")\">").append(panel).append("</g>\n");
      width = Math.max(width, Integer.parseInt(size.group(1)));
      height += Integer.parseInt(size.group(2));
    }
    String size =
        "width=\""
            + width
            + "\" height=\""
            + height
            + "\" viewBox=\"0 0 "
            + width
            + " "
            + height
            + "\"";
    return "<svg xmlns=\"http://www.w3.org/2000/svg\" " + size + ">\n" + panels + "</svg>\n";
  }

  private static Plot error(Accuracy accuracy) {
    Profile profile = accuracy.profile();
    double[] inputs = column(profile, Point::input);
    double[] lowest = column(profile, Point::lowestUlp);
    double[] highest = column(profile, Point::highestUlp);
    Plot plot =
        new Plot(
            "Error of " + accuracy.coverage().plan().design(),
            profile.axis(),
            "result - exact, in ulp");
    if (Arrays.equals(lowest, highest)) {
      plot.points("error", inputs, lowest);
    } else {
      plot.band("range of the error", inputs, lowest, highest);
    }
    plot.level("correctly rounded", 0.5).level("correctly rounded", -0.5);
    return accuracy.maxUlp() > 0.5 ? plot.level("faithful", 1).level("faithful", -1) : plot;
  }

  private static Plot curves(Accuracy accuracy) {
    Profile profile = accuracy.profile();
    Plot plot = new Plot(accuracy.coverage().plan().design(), profile.axis(), "value");
    double[] inputs = column(profile, Point::input);
    for (int index = 0; index < profile.curves().size(); index++) {
      int curve = index;
      double[] values = column(profile, point -> point.values().get(curve));
      if (curve < profile.curves().size() - 1) {
        plot.line(profile.curves().get(curve), inputs, values);
      } else {
        plot.points(profile.curves().get(curve), inputs, values);
      }
    }
    return plot;
  }

  private static double[] column(Profile profile, ToDoubleFunction<Point> value) {
    return profile.points().stream().mapToDouble(value).toArray();
  }
}
