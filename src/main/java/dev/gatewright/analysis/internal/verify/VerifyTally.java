package dev.gatewright.analysis.internal.verify;

import dev.gatewright.analysis.Coverage;
import dev.gatewright.analysis.Verification;
import dev.gatewright.analysis.Verification.Counterexample;
import dev.gatewright.analysis.Verification.Difference;
import dev.gatewright.analysis.internal.run.FieldReader;
import dev.gatewright.analysis.internal.run.FieldWriter;
import dev.gatewright.analysis.internal.run.Tally;
import java.util.Optional;

/** The vectors compared and found wrong so far. */
public final class VerifyTally implements Tally<VerifyTally> {
  public static final Kind<VerifyTally> KIND = new Kind<>("verify", VerifyTally::read);

  long checked;
  long mismatches;
  Optional<Counterexample> first = Optional.empty();

  @Override
  public void add(VerifyTally next) {
    checked += next.checked;
    mismatches += next.mismatches;
    first = first.or(() -> next.first);
  }

  @Override
  public Verification result(Coverage coverage) {
    return new Verification(coverage, checked, mismatches, first);
  }

  @Override
  public void write(FieldWriter out) {
    out.integer("checked", checked);
    out.integer("mismatches", mismatches);
    first.ifPresent(
        example -> {
          out.list("inputs", example.inputs(), out::value);
          out.list(
              "differences",
              example.differences(),
              difference -> {
                out.value(difference.expected());
                out.value(difference.actual());
              });
        });
  }

  private static VerifyTally read(FieldReader in) {
    VerifyTally tally = new VerifyTally();
    tally.checked = in.count("checked");
    tally.mismatches = in.integer("mismatches", 0, tally.checked);
    if (tally.mismatches > 0) {
      tally.first =
          Optional.of(
              new Counterexample(
                  in.list("inputs", in::value),
                  in.list("differences", () -> new Difference(in.value(), in.value()))));
    }
    return tally;
  }
}
