package dev.gatewright.analysis;

import dev.gatewright.analysis.internal.accuracy.AccuracyTally;
import dev.gatewright.analysis.internal.run.Merger;
import dev.gatewright.analysis.internal.verify.VerifyTally;
import java.nio.file.Path;
import java.util.List;

/** The result of a run that can be split into shards. */
public sealed interface CheckResult permits Verification, Accuracy {
  /** Which vectors were tried. */
  Coverage coverage();

  /**
   * Joins the result files of all shards of one run, in any order, into what the whole run gives.
   *
   * @throws dev.gatewright.InputException if one is missing, repeated, unfinished, damaged or from
   *     another run
   */
  static CheckResult merge(List<Path> files) {
    return Merger.merge(files, List.of(VerifyTally.KIND, AccuracyTally.KIND));
  }
}
