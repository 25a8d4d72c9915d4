package dev.gatewright.analysis.internal.truedelay;

import dev.gatewright.analysis.ProofOptions;
import dev.gatewright.analysis.internal.sat.Budget;
import dev.gatewright.analysis.internal.sat.Decider;
import dev.gatewright.analysis.internal.sat.Decider.Decision;
import dev.gatewright.analysis.internal.settling.PairSearch;
import dev.gatewright.analysis.internal.settling.PairTimer;
import dev.gatewright.analysis.internal.settling.RandomPairs;
import dev.gatewright.analysis.internal.settling.TimedPair;
import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.sim.EventSimulator;
import dev.gatewright.sim.internal.TwoValued;
import dev.gatewright.sim.internal.UnitDelay;
import dev.gatewright.tech.Delays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Narrows the true delay between the slowest pair that the event engine has run, and the tick after
 * which it is proved that nothing changes.
 */
public final class DelaySearch {
  /**
   * Cells times levels: a vector's events grow with it, and beyond this a search takes too long.
   */
  private static final double LARGE = 2e7;

  private static final int PARTS_OF_ROUGH_BOUND = 16;
  private static final int RANDOM_PAIRS = 64;
  private static final int SEARCH_STEPS = 8;
  private static final double WORK_IN_LANES = 1e9;
  private static final double WORK_BY_EVENTS = 2e7;
  private static final int MOST_PAIRS_IN_STEP = 1024;

  private final TimedLogic logic;
  private final ProofOptions options;
  private final Budget budget;
  private final EventSimulator engine;
  private TimedPair slowest = new TimedPair(new BitSet(), new BitSet(), 0);
  private long upperBound;

  /** For combinational logic. */
  public DelaySearch(Netlist netlist, Delays delays, ProofOptions options) {
    this.options = options;
    budget = new Budget(options.timeLimit());
    logic = new TimedLogic(netlist, delays);
    upperBound = logic.longestPath();
    engine =
        EventSimulator.of(
            netlist, delays, EventSimulator.Pulses.TRANSPORT, EventSimulator.Clocking.IDEAL);
    engine.listen((time, net, value) -> budget.checkTime());
  }

  public TimedPair slowest() {
    return slowest;
  }

  public long upperBound() {
    return upperBound;
  }

  public long longestPath() {
    return logic.longestPath();
  }

  /** Runs until the bounds meet, or says which limit was met first. */
  public Optional<Budget.Spent> narrow() {
    try {
      if (isOpen()) {
        simulate();
      }
      if (!UnitDelay.holds(logic.delays, logic.netlist)) {
        lowerTheUpperBound();
      }
      for (int rounds = 1; isOpen(); rounds++) {
        bisect(Math.min(rounds, Decider.ALL_ROUNDS));
      }
      return Optional.empty();
    } catch (Budget.Spent spent) {
      return Optional.of(spent);
    }
  }

  private boolean isOpen() {
    return slowest.ticks() < upperBound;
  }

  private void simulate() {
    // One input alone makes few events, so even a huge circuit gets some lower bound.
    confirm(new TimedPair(new BitSet(), BitSet.valueOf(new long[] {1}), 0));
    Netlist netlist = logic.netlist;
    int levels = IntStream.of(logic.ends).map(netlist.order()::level).max().orElse(0);
    double size = (1.0 + levels) * (1 + netlist.cellCount());
    boolean inLanes =
        size < LARGE && TwoValued.holds(netlist) && UnitDelay.holds(logic.delays, netlist);
    List<PairTimer> timer =
        List.of(inLanes ? PairTimer.inLanes(netlist) : PairTimer.byEvents(netlist, engine));
    double affordable = (inLanes ? WORK_IN_LANES : WORK_BY_EVENTS) / size;
    long random = (long) Math.max(1, Math.min(RANDOM_PAIRS, affordable));
    confirm(new RandomPairs(timer, random, options.seed()).slowest().get(0));
    PairSearch search = new PairSearch(timer, options.seed());
    long tries = (long) Math.min(MOST_PAIRS_IN_STEP, affordable / SEARCH_STEPS);
    for (int step = 0; step < SEARCH_STEPS && isOpen(); step++) {
      confirm(search.improve(List.of(slowest), tries));
    }
  }

  /** Comes near the bound that {@link Unsettled} gives, in case the exact formulas fail. */
  private void lowerTheUpperBound() {
    long floor = slowest.ticks();
    long precision = 1 + upperBound / PARTS_OF_ROUGH_BOUND;
    for (long stride = precision;
        floor + precision < upperBound;
        stride = Math.min(4 * stride, upperBound)) {
      long tick = Math.max(upperBound + 1 - stride, (floor + upperBound) / 2 + 1);
      if (new Decider(budget, options).decide(Unsettled.at(logic, tick, budget), 1).proved()) {
        upperBound = tick - 1;
      } else {
        floor = tick;
      }
    }
  }

  /**
   * Steps down from the upper bound, where formulas are small, in strides that double. At a tick
   * that is too hard for this effort, it turns to raising the lower bound.
   */
  private void bisect(int rounds) {
    long stride = 1;
    while (isOpen()) {
      long middle = (slowest.ticks() + upperBound) / 2 + 1;
      long tick = Math.max(upperBound + 1 - stride, middle);
      if (!settles(tick, rounds)) {
        break;
      }
      // The pair at hand is often the slowest, and then one question does for all the halvings.
      if (tick == middle
          && upperBound < tick
          && isOpen()
          && !settles(slowest.ticks() + 1L, rounds)) {
        return;
      }
      stride = Math.min(2 * stride, upperBound);
    }
    boolean rising = true;
    while (isOpen() && rising) {
      rising = settles(slowest.ticks() + 1L, rounds);
    }
  }

  /** Asks whether a change can come at or after a tick, and moves a bound if it gets an answer. */
  private boolean settles(long tick, int rounds) {
    LateChange question = new LateChange(logic, tick, budget);
    Decision answer = new Decider(budget, options).decide(question.miter(), rounds);
    if (answer.proved()) {
      upperBound = tick - 1;
    } else if (answer.vector().isPresent()) {
      BitSet sources = answer.vector().get();
      confirm(new TimedPair(question.before(sources), question.after(sources), (int) tick));
    }
    return answer.proved() || answer.vector().isPresent();
  }

  /** Lets the event engine time a pair, and keeps it if it is the slowest so far. */
  private void confirm(TimedPair pair) {
    settle(pair.before());
    long ticks = settle(pair.after());
    if (ticks < pair.ticks() || ticks > upperBound) {
      throw new IllegalStateException("the event engine does not confirm a delay: " + ticks);
    }
    if (ticks > slowest.ticks()) {
      slowest = new TimedPair(pair.before(), pair.after(), (int) ticks);
    }
  }

  private long settle(BitSet vector) {
    for (int input = 0; input < logic.inputs.length; input++) {
      engine.set(logic.inputs[input], Bit.of(vector.get(input)));
    }
    return engine.settle().ticks();
  }
}
