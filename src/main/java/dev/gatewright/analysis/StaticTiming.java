package dev.gatewright.analysis;

import dev.gatewright.InputException;
import dev.gatewright.Returned;
import dev.gatewright.analysis.internal.timing.Arrivals;
import dev.gatewright.analysis.internal.timing.Boundary;
import dev.gatewright.analysis.internal.timing.End;
import dev.gatewright.analysis.internal.timing.PathSearch;
import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.tech.Arcs;
import dev.gatewright.tech.Edge;
import dev.gatewright.tech.Technology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The longest paths of a netlist, whether or not any input can exercise them.
 *
 * <pre>{@code
 * StaticTiming timing = StaticTiming.of(netlist, Technology.effort());
 * double delay = timing.delay();
 * TimingPath path = timing.criticalPath().orElseThrow();
 * }</pre>
 *
 * <p>Paths run from inputs, registers and black boxes to outputs, registers and black boxes. All
 * registers share one ideal clock, on whose rising edge inputs change and outputs are due. Slack is
 * measured against the query's period, or without one against {@link #minimumPeriod}.
 */
public final class StaticTiming {
  /**
   * The timing of an end point or of a block. Both times are NaN if no path passes it.
   *
   * @param name a port bit, a register's pin, a net or a block's path
   * @param arrival its latest change
   * @param slack the least slack of the paths through it
   */
  @Returned
  public record Point(String name, double arrival, double slack) {}

  private final Netlist netlist;
  private final Technology technology;
  private final TimingQuery query;
  private final Boundary boundary;
  private final List<Arrivals> launches;
  private final double minimumPeriod;

  private StaticTiming(Netlist netlist, Technology technology, TimingQuery query) {
    netlist.order().requireNoLoop("static timing");
    this.netlist = netlist;
    this.technology = technology;
    this.query = query;
    boundary = new Boundary(netlist, query.from(), query.to());
    launches = boundary.propagate(technology.arcs(netlist), false);
    double period = 0;
    for (Arrivals arrivals : launches) {
      for (End end : boundary.ends()) {
        period = Math.max(period, arrivals.atEnd(end, true) / end.setupCycles(arrivals.launch()));
      }
    }
    minimumPeriod = period;
  }

  /**
   * Times every path.
   *
   * @throws InputException naming the nets of a loop of gates
   */
  public static StaticTiming of(Netlist netlist, Technology technology) {
    return of(netlist, technology, TimingQuery.ALL);
  }

  /**
   * Times the paths that a query selects.
   *
   * @throws InputException naming the nets of a loop of gates, or a point that does not exist
   */
  public static StaticTiming of(Netlist netlist, Technology technology, TimingQuery query) {
    return new StaticTiming(netlist, technology, query);
  }

  /** The netlist that was timed. */
  public Netlist netlist() {
    return netlist;
  }

  /** The source of the delays and their unit. */
  public Technology technology() {
    return technology;
  }

  /** What was asked. */
  public TimingQuery query() {
    return query;
  }

  /** The latest arrival at any end point, without setup time; 0 if there is no path. */
  public double delay() {
    double latest = Double.NEGATIVE_INFINITY;
    for (Arrivals arrivals : launches) {
      for (End end : boundary.ends()) {
        latest = Math.max(latest, arrivals.atEnd(end, false));
      }
    }
    return Double.isFinite(latest) ? latest : 0;
  }

  /** The shortest clock period that every path meets, setup time included. */
  public double minimumPeriod() {
    return minimumPeriod;
  }

  /** Whether every path meets the query's period, if it has one. */
  public boolean meetsPeriod() {
    return snap(period() - minimumPeriod) >= 0;
  }

  /** The latest change on a net; NaN if no path reaches it. */
  public double arrival(int net) {
    double latest = Double.NEGATIVE_INFINITY;
    for (Arrivals arrivals : launches) {
      latest = Math.max(latest, arrivals.latest(net));
    }
    return orNaN(latest);
  }

  /** The path whose delay is {@link #delay}. */
  public Optional<TimingPath> criticalPath() {
    return search(false).worst(1, 1).stream().findFirst();
  }

  /**
   * The worst paths, worst first: those with least slack if there is a period, else the longest.
   *
   * @param count the most paths to return
   * @param perEnd the most paths to any one end point
   */
  public List<TimingPath> worstPaths(int count, int perEnd) {
    return search(query.period().isPresent()).worst(count, perEnd);
  }

  /** The selected output bits, in port order. */
  public List<Point> outputs() {
    return boundary.ends().stream().filter(End::isOutput).map(this::point).toList();
  }

  /** The end point with the least slack, among outputs and registers alike. */
  public Optional<Point> tightestEnd() {
    return search(true).worst(1, 1).stream()
        .findFirst()
        .map(path -> new Point(path.end(), path.delay(), path.slack()));
  }

  /** Each block with those inside it, by block number. Only nets that lead to an end count. */
  public List<Point> blocks() {
    double[] latest = new double[netlist.blocks().size()];
    double[] slack = new double[latest.length];
    Arrays.fill(latest, Double.NEGATIVE_INFINITY);
    Arrays.fill(slack, Double.POSITIVE_INFINITY);
    for (Arrivals arrivals : launches) {
      double[] slacks = arrivals.slacks(boundary.ends(), period());
      for (int net = 0; net < slacks.length; net++) {
        if (netlist.driver(net) != Netlist.NO_CELL && Double.isFinite(slacks[net])) {
          int block = netlist.blockOf(netlist.driver(net));
          latest[block] = Math.max(latest[block], arrivals.latest(net));
          slack[block] = Math.min(slack[block], slacks[net]);
        }
      }
    }
    for (int block = latest.length - 1; block > Block.TOP; block--) {
      int parent = netlist.blocks().get(block).parent();
      latest[parent] = Math.max(latest[parent], latest[block]);
      slack[parent] = Math.min(slack[parent], slack[block]);
    }
    List<Point> blocks = new ArrayList<>();
    for (int block = 0; block < latest.length; block++) {
      blocks.add(new Point(netlist.blockPath(block), orNaN(latest[block]), snap(slack[block])));
    }
    return blocks;
  }

  /** The register pin with the least hold slack, and its earliest change. */
  public Optional<Point> tightestHold() {
    List<End> pins = boundary.ends().stream().filter(End::isPin).toList();
    if (pins.isEmpty()) {
      return Optional.empty();
    }
    Arcs early = technology.earlyArcs(netlist);
    Optional<Point> tightest = Optional.empty();
    double least = Double.POSITIVE_INFINITY;
    for (Arrivals arrivals : boundary.propagate(early, true)) {
      for (End end : pins) {
        for (Edge edge : arrivals.edges()) {
          double time = arrivals.time(end.net(), edge);
          double due = end.holdCycles(arrivals.launch()) * period() + end.margin(early, edge);
          if (time - due < least) {
            least = time - due;
            tightest = Optional.of(new Point(end.name(netlist), time, snap(least)));
          }
        }
      }
    }
    return tightest;
  }

  private Point point(End end) {
    double slack = Double.POSITIVE_INFINITY;
    for (Arrivals arrivals : launches) {
      double allowed = end.setupCycles(arrivals.launch()) * period();
      slack = Math.min(slack, allowed - arrivals.atEnd(end, true));
    }
    return new Point(end.name(netlist), arrival(end.net()), snap(slack));
  }

  private PathSearch search(boolean bySlack) {
    return new PathSearch(netlist, launches, boundary.ends(), period(), bySlack);
  }

  private double period() {
    return query.period().orElse(minimumPeriod);
  }

  private double snap(double slack) {
    return orNaN(PathSearch.snap(slack, period()));
  }

  private static double orNaN(double time) {
    return Double.isFinite(time) ? time : Double.NaN;
  }
}
