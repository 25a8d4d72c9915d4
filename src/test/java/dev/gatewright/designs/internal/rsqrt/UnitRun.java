package dev.gatewright.designs.internal.rsqrt;

import static org.assertj.core.api.Assertions.fail;

import dev.gatewright.designs.Design;
import dev.gatewright.model.Model;
import dev.gatewright.number.Columns;
import dev.gatewright.sim.BatchSimulator;
import dev.gatewright.sim.BitPlanes;
import java.util.BitSet;
import java.util.function.LongUnaryOperator;

/** Puts inputs through a unit's gates, holds them against its model, and judges each result. */
final class UnitRun {
  interface Judge {
    boolean accepts(long x, long y);
  }

  private UnitRun() {}

  /** Fails at the first of the inputs numbered 0 to {@code count - 1} that goes wrong. */
  static void check(Design design, long count, LongUnaryOperator input, Judge judge) {
    Model model = design.model().orElseThrow();
    BatchSimulator gates = BatchSimulator.of(design.netlist());
    int rows = (int) Math.min(count, BitPlanes.VECTORS);
    Columns in = new Columns(model.inputs(), rows);
    Columns actual = new Columns(model.outputs(), rows);
    Columns modelled = new Columns(model.outputs(), rows);
    for (long from = 0; from < count; from += rows) {
      int used = (int) Math.min(rows, count - from);
      for (int row = 0; row < used; row++) {
        in.limb(0, 0)[row] = input.applyAsLong(from + row);
      }
      gates.inputs().load(in);
      gates.settle();
      gates.outputs().store(actual);
      BitSet undefined = new BitSet();
      model.evaluate(in, modelled, undefined);
      for (int row = 0; row < used; row++) {
        long x = in.limb(0, 0)[row];
        long y = actual.limb(0, 0)[row];
        long expected = modelled.limb(0, 0)[row];
        if (undefined.get(row) || y != expected || !judge.accepts(x, y)) {
          fail("%s gives %x for %x, and its model %x", design.name(), y, x, expected);
        }
      }
    }
  }
}
