package dev.gatewright.analysis.internal.run;

import dev.gatewright.analysis.Coverage;
import dev.gatewright.netlist.Netlist;
import java.util.function.LongFunction;

/** A check cut into pieces of equal size, each of which gives the same tally wherever it runs. */
public interface Job<T extends Tally<T>> {
  Netlist netlist();

  Settings settings();

  Coverage.Plan plan();

  Tally.Kind<T> kind();

  /** The vectors in every piece but the last. */
  long pieceSize();

  T emptyTally();

  /** A function from a piece's number to its tally, for one thread. */
  LongFunction<T> newWorker();
}
