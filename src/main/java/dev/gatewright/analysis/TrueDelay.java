package dev.gatewright.analysis;

import dev.gatewright.Returned;
import dev.gatewright.analysis.internal.settling.RegisterCut;
import dev.gatewright.analysis.internal.settling.TimedPair;
import dev.gatewright.analysis.internal.truedelay.DelaySearch;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.tech.Delays;

/**
 * The latest change of an output that any pair of input vectors can cause, glitches included, under
 * transport delays. Registers count as inputs, with any contents, and as outputs. It is known
 * exactly when the witness meets the upper bound.
 *
 * @param witness the slowest pair found, with the ticks that the event engine took on it
 * @param upperBound the ticks that no pair can exceed
 * @param longestPath the ticks of the longest path, whether or not a change can travel it
 * @param outOfMemory whether it was a formula's size that ended the search, and not the time
 */
@Returned
public record TrueDelay(
    SettlingTimes.Pair witness, long upperBound, long longestPath, boolean outOfMemory) {

  /**
   * Finds the true delay, or bounds on it at the time limit.
   *
   * @throws dev.gatewright.InputException if gates form a loop, or x or z can reach a timed gate
   */
  public static TrueDelay find(Netlist netlist, Delays delays, ProofOptions options) {
    netlist.order().requireNoLoop("exact timing");
    RegisterCut cut = new RegisterCut(netlist, delays);
    DelaySearch search = new DelaySearch(cut.logic(), cut, options);
    boolean outOfMemory = search.narrow().filter(spent -> !spent.isTime()).isPresent();
    TimedPair slowest = search.slowest();
    SettlingTimes.Pair witness =
        new SettlingTimes.Pair(
            SettlingTimes.patterns(cut.logic(), slowest.before()),
            SettlingTimes.patterns(cut.logic(), slowest.after()),
            slowest.ticks());
    return new TrueDelay(witness, search.upperBound(), search.longestPath(), outOfMemory);
  }

  /** The ticks that the witness takes. */
  public long lowerBound() {
    return witness.ticks();
  }

  /** Whether the bounds meet. */
  public boolean isExact() {
    return lowerBound() == upperBound;
  }

  /** Whether it is proved that no change travels a longest path to its end. */
  public boolean longestPathIsFalse() {
    return upperBound < longestPath;
  }
}
