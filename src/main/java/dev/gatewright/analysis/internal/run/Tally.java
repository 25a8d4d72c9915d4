package dev.gatewright.analysis.internal.run;

import dev.gatewright.analysis.CheckResult;
import dev.gatewright.analysis.Coverage;
import java.util.function.Function;

/**
 * What was found in a stretch of vectors. Adding must be exact, so that the total is the same
 * however a run is cut up.
 */
public interface Tally<T extends Tally<T>> {
  /** A sort of tally, by the name that result files give it. */
  record Kind<T extends Tally<T>>(String name, Function<FieldReader, T> reader) {}

  /** Takes in the stretch that comes right after this one. */
  void add(T next);

  void write(FieldWriter out);

  CheckResult result(Coverage coverage);
}
