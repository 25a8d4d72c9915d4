package dev.gatewright.analysis.internal.run;

import dev.gatewright.analysis.Coverage;
import dev.gatewright.netlist.Netlist;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/**
 * A check cut into pieces, each of which gives the same tally wherever it runs.
 *
 * @param pieceSize the vectors in every piece but the last
 * @param newWorker makes, for one thread, a function from a piece's number to its tally
 */
public record Job<T extends Tally<T>>(
    Netlist netlist,
    Settings settings,
    Coverage.Plan plan,
    Tally.Kind<T> kind,
    long pieceSize,
    Supplier<T> emptyTally,
    Supplier<LongFunction<T>> newWorker) {}
