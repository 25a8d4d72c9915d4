package dev.gatewright.analysis.internal.accuracy;

import dev.gatewright.analysis.Accuracy.Case;
import dev.gatewright.analysis.Accuracy.Faults;
import dev.gatewright.analysis.internal.run.FieldReader;
import dev.gatewright.analysis.internal.run.FieldWriter;
import java.util.Optional;

/** Adds, writes and reads the single cases that a tally keeps. */
final class Cases {
  static final Faults NO_FAULTS = new Faults(0, 0, Optional.empty());

  private Cases() {}

  static Faults add(Faults earlier, Faults later) {
    return new Faults(
        earlier.tried() + later.tried(),
        earlier.failed() + later.failed(),
        earlier.first().or(later::first));
  }

  static void write(FieldWriter out, String key, Faults faults) {
    out.integer(key, faults.tried());
    out.integer("failed", faults.failed());
    write(out, "first", faults.first());
  }

  static void write(FieldWriter out, String key, Optional<Case> optional) {
    out.list(
        key,
        optional.stream().toList(),
        one -> {
          out.list("operands", one.operands(), out::value);
          out.value(one.result());
          out.reals("ulps", one.ulps());
          out.text("exact", one.exact());
        });
  }

  static Faults readFaults(FieldReader in, String key) {
    long tried = in.count(key);
    return new Faults(tried, in.integer("failed", 0, tried), read(in, "first"));
  }

  static Optional<Case> read(FieldReader in, String key) {
    return in.list(key, 0, 1, () -> readCase(in)).stream().findFirst();
  }

  private static Case readCase(FieldReader in) {
    return new Case(
        in.list("operands", 1, 2, in::value), in.value(), in.reals("ulps", 1)[0], in.text("exact"));
  }
}
