package dev.gatewright.report;

import dev.gatewright.analysis.StaticTiming;
import dev.gatewright.analysis.StaticTiming.Point;
import dev.gatewright.analysis.TimingPath;
import dev.gatewright.analysis.TimingPath.Leg;
import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Static timing: the critical path, the clock period, and slack by output and by block. */
public final class TimingReport {
  private static final int LEGS_IN_JSON = 24;

  private final StaticTiming timing;
  private final Netlist netlist;
  private final Detail detail;
  private final Optional<TimingPath> critical;
  private final int decimals;
  private final Report report = new Report();

  private TimingReport(StaticTiming timing, Detail detail) {
    this.timing = timing;
    this.detail = detail;
    netlist = timing.netlist();
    critical = timing.criticalPath();
    int most = timing.technology().secondsPerUnit() >= 1e-10 ? 4 : 2;
    int needed = Figures.decimals(timing.query().period().orElse(timing.minimumPeriod()), most);
    for (TimingPath.Step step : critical.map(TimingPath::steps).orElse(List.of())) {
      needed = Math.max(needed, Figures.decimals(step.delay(), most));
    }
    decimals = needed;
  }

  /** The report with the one worst path. A compact one shows that path by block only. */
  public static Report of(StaticTiming timing, Detail detail) {
    return of(timing, timing.worstPaths(1, 1), detail);
  }

  /** The report with these paths pin by pin. It fails if the period is missed. */
  public static Report of(StaticTiming timing, List<TimingPath> paths, Detail detail) {
    TimingReport writer = new TimingReport(timing, detail);
    writer.summary();
    writer.clock();
    writer.period();
    writer.criticalPath();
    writer.paths(paths);
    writer.outputs();
    writer.blocks();
    return writer.report;
  }

  private void summary() {
    report.put("static_delay", Figures.tidy(timing.delay()));
    report.put("time_unit", timing.technology().timeUnit());
    report.put("load_unit", timing.technology().loadUnit());
    report.put("from", critical.map(TimingPath::start)).put("to", critical.map(TimingPath::end));
    report.line(
        critical
            .map(path -> "Static delay: " + withUnit(path.delay()) + ", " + route(path))
            .orElse("Static delay: 0, as no path joins a start point to an end point"));
    int boxes = netlist.count(CellType.Kind.BLACK_BOX);
    if (boxes > 0) {
      report.line("Paths stop at " + Figures.counted(boxes, "black box", "black boxes"));
    }
  }

  private void clock() {
    if (netlist.count(CellType.Kind.REGISTER) == 0) {
      return;
    }
    double period = timing.minimumPeriod();
    double hertz = 1 / (period * timing.technology().secondsPerUnit());
    report.put("min_period", Figures.tidy(period));
    report.put("max_frequency_mhz", Figures.tidy(hertz / 1e6));
    String frequency = Double.isFinite(hertz) ? ", " + Figures.text(hertz / 1e6, 1) + " MHz" : "";
    String limit =
        timing.query().period().isPresent()
            ? ""
            : timing.tightestEnd().map(end -> ", set by the path to " + end.name()).orElse("");
    report.line("Shortest clock period: " + withUnit(period) + frequency + limit);
  }

  private void period() {
    if (timing.query().period().isEmpty()) {
      return;
    }
    double period = timing.query().period().getAsDouble();
    Optional<Point> setup = timing.tightestEnd();
    Optional<Point> hold = timing.tightestHold();
    report.put("period", period).put("period_met", timing.meetsPeriod());
    report.put("setup_slack", setup.map(end -> Figures.tidy(end.slack())));
    report.put("hold_slack", hold.map(end -> Figures.tidy(end.slack())));
    report.outcome(timing.meetsPeriod() ? Outcome.DONE : Outcome.CHECK_FAILED);
    report.line("Period of " + withUnit(period) + (timing.meetsPeriod() ? ": met" : ": MISSED"));
    setup.ifPresent(end -> report.line("  setup slack " + slackAt(end)));
    hold.ifPresent(end -> report.line("  hold slack " + slackAt(end)));
  }

  private String slackAt(Point end) {
    return time(end.slack()) + " at " + end.name() + (end.slack() < 0 ? " (violated)" : "");
  }

  private void criticalPath() {
    report.put("path", List.of()).put("path_blocks", List.of());
    if (critical.isEmpty()) {
      return;
    }
    PathReport path = new PathReport(timing, critical.get(), decimals);
    report.put("path", path.stepsJson());
    report.put("path_blocks", path.legs(LEGS_IN_JSON).stream().map(path::legJson).toList());
    int most = detail.rows(12, LEGS_IN_JSON);
    List<Leg> legs = path.legs(most);
    if (legs.stream().anyMatch(leg -> leg.block() != Block.TOP)) {
      report.line("").table(path.legTable(legs.subList(0, Math.min(most, legs.size()))));
      detail.noteCut(report, legs.size() - most);
    }
  }

  private void paths(List<TimingPath> paths) {
    List<Object> json = new ArrayList<>();
    int most = detail.rows(0, 30);
    for (TimingPath path : paths) {
      PathReport writer = new PathReport(timing, path, decimals);
      json.add(writer.json());
      if (most > 0) {
        String setup = path.setup() == 0 ? "" : ", setup " + time(path.setup());
        String figures = "delay " + time(path.delay()) + setup + ", slack " + time(path.slack());
        report.line("").line("Path " + json.size() + ", " + route(path) + ": " + figures);
        detail.noteCut(report.table(writer.stepTable(most)), path.steps().size() - most);
      }
    }
    report.put("paths", json);
  }

  private void outputs() {
    List<Point> outputs = timing.outputs();
    report.put(
        "output_timing", new LazyList(outputs.size(), at -> json("output", outputs.get(at))));
    int most = detail.rows(0, 10);
    if (most == 0 || outputs.isEmpty()) {
      return;
    }
    List<Point> shown = new ArrayList<>(outputs);
    if (shown.size() > most) {
      shown.sort(Comparator.comparingDouble(Point::slack));
    }
    Table table = new Table("Output", "Arrival", "Slack");
    shown.stream().limit(most).forEach(point -> row(table, point.name(), point));
    detail.noteCut(report.line("").table(table), shown.size() - most);
  }

  private void blocks() {
    report.put("block_timing", List.of());
    if (netlist.blocks().size() == 1) {
      return;
    }
    List<Point> blocks = timing.blocks();
    report.put(
        "block_timing", new LazyList(blocks.size() - 1, at -> json("block", blocks.get(at + 1))));
    if (detail != Detail.COMPACT) {
      Table table = new Table("Block", "Arrival", "Slack");
      BlockOutline outline = new BlockOutline(netlist, detail.rows(0, 24));
      for (int block : outline.blocks()) {
        row(table, outline.label(block), blocks.get(block));
      }
      detail.noteCut(report.line("").table(table), outline.hidden());
    }
  }

  private void row(Table table, String label, Point point) {
    table.row(label, time(point.arrival()), time(point.slack()));
  }

  private static Object json(String key, Point point) {
    double arrival = Figures.tidy(point.arrival());
    return Json.object(key, point.name(), "arrival", arrival, "slack", Figures.tidy(point.slack()));
  }

  private static String route(TimingPath path) {
    return "from " + path.start() + " to " + path.end();
  }

  private String withUnit(double time) {
    String unit = timing.technology().timeUnit();
    return time(time) + " " + (time == 1 && unit.equals("gates") ? "gate" : unit);
  }

  private String time(double time) {
    return Figures.text(time, decimals);
  }
}
