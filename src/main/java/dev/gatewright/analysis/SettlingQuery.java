package dev.gatewright.analysis;

import dev.gatewright.netlist.Netlist;
import dev.gatewright.sim.EventSimulator.Pulses;
import dev.gatewright.sim.internal.UnitDelay;
import dev.gatewright.tech.Delays;

/** How many pairs of vectors {@link SettlingTimes} tries, and how. It is immutable. */
public final class SettlingQuery {
  /** Budgets, in the units of {@link #affordable}, that take about a second at most. */
  private static final double QUICK_WORK = 2e8;

  private static final double SEARCH_WORK = 1e9;
  private static final int COST_OF_OTHER_DELAYS = 8;
  private static final int MOST_USUAL_SEARCH = 1 << 15;

  final long pairs;
  final long searchPairs;
  final long seed;
  final int threads;
  final Pulses pulses;
  final boolean eventEngineOnly;

  private SettlingQuery(
      long pairs, long searchPairs, long seed, int threads, Pulses pulses, boolean eventsOnly) {
    if (pairs < 1 || searchPairs < 0 || threads < 1) {
      throw new IllegalArgumentException("pairs and threads start at 1, and search pairs at 0");
    }
    this.pairs = pairs;
    this.searchPairs = searchPairs;
    this.seed = seed;
    this.threads = threads;
    this.pulses = pulses;
    this.eventEngineOnly = eventsOnly;
  }

  /** This many random pairs, then a search that suits the netlist's size, with inertial delays. */
  public static SettlingQuery random(Netlist netlist, Delays delays, long pairs) {
    long search = Math.max(pairs / 20, affordable(netlist, delays, SEARCH_WORK));
    return of(pairs, Math.min(MOST_USUAL_SEARCH, search));
  }

  /** As many pairs as a summary can wait for. */
  public static SettlingQuery quick(Netlist netlist, Delays delays) {
    long pairs = affordable(netlist, delays, QUICK_WORK);
    return of(Math.max(4, Math.min(1024, pairs)), Math.min(4096, pairs));
  }

  /** With this many pairs for the search; 0 leaves it out. */
  public SettlingQuery withSearch(long count) {
    return new SettlingQuery(pairs, count, seed, threads, pulses, eventEngineOnly);
  }

  /** With other random vectors. */
  public SettlingQuery withSeed(long other) {
    return new SettlingQuery(pairs, searchPairs, other, threads, pulses, eventEngineOnly);
  }

  /** On this many threads, which does not change the result. */
  public SettlingQuery withThreads(int count) {
    return new SettlingQuery(pairs, searchPairs, seed, count, pulses, eventEngineOnly);
  }

  /** With inertial or transport delays. */
  public SettlingQuery withPulses(Pulses other) {
    return new SettlingQuery(pairs, searchPairs, seed, threads, other, eventEngineOnly);
  }

  /** In the event engine even where unit delays allow a faster one. The result is the same. */
  public SettlingQuery withEventEngine() {
    return new SettlingQuery(pairs, searchPairs, seed, threads, pulses, true);
  }

  private static SettlingQuery of(long pairs, long searchPairs) {
    int cores = Runtime.getRuntime().availableProcessors();
    return new SettlingQuery(pairs, searchPairs, 1, cores, Pulses.INERTIAL, false);
  }

  /** The vectors that a budget pays for. A vector's events grow with cells times levels. */
  private static long affordable(Netlist netlist, Delays delays, double work) {
    int levels = 1;
    for (int net = 0; net < netlist.netCount(); net++) {
      levels = Math.max(levels, netlist.order().level(net));
    }
    int cost = UnitDelay.holds(delays, netlist) ? 1 : COST_OF_OTHER_DELAYS;
    return (long) (work / cost / levels / Math.max(1, netlist.cellCount()));
  }
}
