package dev.gatewright.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.netlist.Netlist;
import dev.gatewright.number.Columns;
import dev.gatewright.testing.PlainEvaluator;
import dev.gatewright.testing.RandomNetlists;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BatchSimulatorTest {
  @Property(tries = 100, seed = "1")
  void agreesWithPlainEvaluation(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 70) int inputs,
      @ForAll @IntRange(min = 1, max = 400) int gates) {
    Netlist netlist = RandomNetlists.combinational(seed, inputs, gates, 1 + gates / 5);
    BatchSimulator simulator = BatchSimulator.of(netlist);
    Columns in = new Columns(simulator.inputs().operands(), BitPlanes.VECTORS);
    Columns out = new Columns(simulator.outputs().operands(), BitPlanes.VECTORS);
    simulator.inputs().randomize(seed, 0);
    simulator.settle();
    simulator.inputs().store(in);
    simulator.outputs().store(out);
    for (int row = 0; row < BitPlanes.VECTORS; row += 257) {
      assertThat(PlainEvaluator.outputs(netlist, in.get(0, row))).containsExactly(out.get(0, row));
    }
  }
}
