package dev.gatewright.analysis;

import dev.gatewright.Returned;
import java.util.List;
import java.util.Optional;

/**
 * The verdict of {@link Verifier}.
 *
 * @param coverage which vectors were tried
 * @param checked how many of them were compared
 * @param mismatches how many of those gave a wrong or an unknown output
 * @param counterexample the first that did
 */
@Returned
public record Verification(
    Coverage coverage, long checked, long mismatches, Optional<Counterexample> counterexample)
    implements CheckResult {
  /**
   * A vector on which gates and model differ.
   *
   * @param inputs the data inputs, and any other value that the model read
   * @param differences the outputs that are wrong
   */
  public record Counterexample(List<PortValue> inputs, List<Difference> differences) {}

  /**
   * One wrong output. For a condition, 1 is expected and the actual value is 0.
   *
   * @param expected what the model gives
   * @param actual what the gates give
   */
  public record Difference(PortValue expected, PortValue actual) {}

  /** The vectors that broke an assumption, or for which the model has no result. */
  public long skipped() {
    return coverage.covered() - checked;
  }

  /** Whether the run ended, compared at least one vector and found no mismatch. */
  public boolean passed() {
    return coverage.finished() && checked > 0 && mismatches == 0;
  }
}
