package dev.gatewright.analysis.internal.timing;

import dev.gatewright.analysis.TimingPath;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.tech.Arcs;
import dev.gatewright.tech.Edge;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Lists paths from the worst down, without looking at the others.
 *
 * <p>A candidate is the tail of a path. The arrival time at its head says exactly how bad its worst
 * completion is, so candidates can be ranked before they are completed. Completing one walks back
 * along the latest arcs, and each arc that it passes over becomes a new candidate.
 */
public final class PathSearch {
  /** A net on a path, and the rest of the path as a chain that candidates share. */
  private static final class Tail {
    final int net;
    final Edge edge;

    /** The pin by which the net enters the next cell. */
    final int input;

    /** The time from here to the next net. */
    final double delay;

    final @Nullable Tail next;

    Tail(int net, Edge edge, int input, double delay, @Nullable Tail next) {
      this.net = net;
      this.edge = edge;
      this.input = input;
      this.delay = delay;
      this.next = next;
    }
  }

  private record Candidate(double badness, long serial, Arrivals arrivals, End end, Tail tail) {}

  private record Found(double badness, TimingPath path) {}

  /** In place of a net, this marks the head of a complete path. */
  private static final int START = -1;

  private static final double ROUNDING = 1e-9;

  private static final Comparator<Candidate> WORST_FIRST =
      Comparator.comparingDouble(Candidate::badness).reversed().thenComparing(Candidate::serial);

  private final Netlist netlist;
  private final List<Arrivals> launches;
  private final List<End> ends;
  private final double period;
  private final boolean bySlack;
  private long serial;

  /** Paths are ranked by their slack against the period, or else by their delay. */
  public PathSearch(
      Netlist netlist, List<Arrivals> launches, List<End> ends, double period, boolean bySlack) {
    this.netlist = netlist;
    this.launches = launches;
    this.ends = ends;
    this.period = period;
    this.bySlack = bySlack;
  }

  public List<TimingPath> worst(int count, int perEnd) {
    NavigableSet<Candidate> worstEnds = new TreeSet<>(WORST_FIRST);
    for (End end : ends) {
      NavigableSet<Candidate> own = seeds(end, 1);
      if (!own.isEmpty()) {
        keep(worstEnds, own.first(), count);
      }
    }
    List<Found> found = new ArrayList<>();
    for (Candidate first : worstEnds) {
      int wanted = Math.min(count, perEnd);
      NavigableSet<Candidate> queue = seeds(first.end(), wanted);
      for (; wanted > 0 && !queue.isEmpty(); wanted--) {
        Candidate best = queue.first();
        queue.remove(best);
        if (found.size() == count && best.badness() <= found.get(count - 1).badness()) {
          break;
        }
        found.add(new Found(best.badness(), path(best, complete(best, queue, wanted - 1))));
        found.sort(Comparator.comparingDouble(Found::badness).reversed());
        found.subList(Math.min(count, found.size()), found.size()).clear();
      }
    }
    return found.stream().map(Found::path).toList();
  }

  /** Sums of delays are inexact, and a path that just meets its period must not miss it. */
  public static double snap(double slack, double period) {
    return Math.abs(slack) <= ROUNDING * period ? 0 : slack;
  }

  private NavigableSet<Candidate> seeds(End end, int most) {
    NavigableSet<Candidate> queue = new TreeSet<>(WORST_FIRST);
    for (Arrivals arrivals : launches) {
      for (Edge edge : arrivals.edges()) {
        double time = arrivals.time(end.net(), edge);
        double late = time - due(arrivals, end, edge);
        if (Double.isFinite(late)) {
          Tail tail = new Tail(end.net(), edge, 0, 0, null);
          keep(queue, new Candidate(bySlack ? late : time, serial++, arrivals, end, tail), most);
        }
      }
    }
    return queue;
  }

  private Tail complete(Candidate candidate, NavigableSet<Candidate> queue, int room) {
    Arrivals arrivals = candidate.arrivals();
    Tail head = candidate.tail();
    while (head.net != START) {
      List<Tail> ways = waysInto(arrivals, head);
      Tail latest = ways.get(0);
      for (Tail way : ways) {
        latest = reach(arrivals, way) > reach(arrivals, latest) ? way : latest;
      }
      for (int at = 0; room > 0 && at < ways.size(); at++) {
        Tail way = ways.get(at);
        if (!way.equals(latest)) {
          double badness = candidate.badness() - (reach(arrivals, latest) - reach(arrivals, way));
          keep(queue, new Candidate(badness, serial++, arrivals, candidate.end(), way), room);
        }
      }
      head = latest;
    }
    return head;
  }

  private List<Tail> waysInto(Arrivals arrivals, Tail head) {
    List<Tail> ways = new ArrayList<>();
    ways.add(new Tail(START, head.edge, -1, arrivals.startTime(head.net, head.edge), head));
    int cell = netlist.driver(head.net);
    if (cell != Netlist.NO_CELL && netlist.type(cell).isCombinational()) {
      int output = netlist.driverOutput(head.net);
      for (int input = 0; input < netlist.inputCount(cell); input++) {
        for (Edge from : arrivals.edges()) {
          double delay = arrivals.arcs().delay(cell, input, output, from, head.edge);
          ways.add(new Tail(netlist.inputNet(cell, input), from, input, delay, head));
        }
      }
    }
    ways.removeIf(way -> !Double.isFinite(reach(arrivals, way)));
    return ways;
  }

  /** The latest that the net after a tail's head changes by way of that head. */
  private static double reach(Arrivals arrivals, Tail way) {
    return way.delay + (way.net == START ? 0 : arrivals.time(way.net, way.edge));
  }

  private TimingPath path(Candidate candidate, Tail start) {
    Arcs arcs = candidate.arrivals().arcs();
    List<TimingPath.Step> steps = new ArrayList<>();
    double time = 0;
    Tail before = start;
    for (Tail at = start.next; at != null; at = at.next) {
      time += before.delay;
      Optional<Edge> edge = arcs.separatesEdges() ? Optional.of(at.edge) : Optional.empty();
      double slew = arcs.slew(at.net, at.edge);
      double load = arcs.load(at.net, at.edge);
      steps.add(new TimingPath.Step(at.net, before.input, edge, before.delay, time, slew, load));
      before = at;
    }
    End end = candidate.end();
    double slack = snap(due(candidate.arrivals(), end, before.edge) - time, period);
    double setup = end.margin(arcs, before.edge);
    return new TimingPath(startName(steps.get(0).net()), end.name(netlist), steps, setup, slack);
  }

  private String startName(int net) {
    int driver = netlist.driver(net);
    boolean held = driver != Netlist.NO_CELL && !netlist.type(driver).isCombinational();
    return held ? netlist.cellName(driver).orElse(netlist.netName(net)) : netlist.netName(net);
  }

  private double due(Arrivals arrivals, End end, Edge edge) {
    return end.setupCycles(arrivals.launch()) * period - end.margin(arrivals.arcs(), edge);
  }

  private static void keep(NavigableSet<Candidate> queue, Candidate candidate, int most) {
    queue.add(candidate);
    if (queue.size() > most) {
      queue.pollLast();
    }
  }
}
