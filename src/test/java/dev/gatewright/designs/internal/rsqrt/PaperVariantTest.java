package dev.gatewright.designs.internal.rsqrt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatewright.analysis.internal.explain.Walkthrough;
import dev.gatewright.designs.Catalogue;
import dev.gatewright.designs.Design;
import dev.gatewright.model.internal.rsqrt.SeedTable;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.number.Columns;
import dev.gatewright.number.FloatFormat;
import dev.gatewright.sim.BatchSimulator;
import dev.gatewright.sim.BitPlanes;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The figures are the paper's own, or follow from its rules in exact arithmetic. */
class PaperVariantTest {
  private static final Design PAPER = Catalogue.build("rsqrt:variant=paper");

  @ParameterizedTest
  @CsvSource({
    "0.03568, address, 18, 0", "24.678, address, 197, 0",
    "0.03568, x0, 1.31640625, 0", "24.678, x0, 1.60546875, 0",
    "0.03568, q, 1.732421875, 0", "24.678, q, 2.5771484375, 0",
    "0.03568, b_cut, 0.57086181640625, 0", "24.678, b_cut, 0.385589599609375, 0",
    "0.03568, h, 0.494476318359375, 0", "24.678, h, 0.496856689453125, 0",
    "0.03568, factor, 1.0054931640625, 0", "24.678, factor, 1.00311279296875, 0",
    "0.03568, x1, 1.3236374855, 5e-11", "24.678, x1, 1.6104662418, 5e-11",
    "0.03568, x2, 1.32351108, 5e-9", "24.678, x2, 1.61040463, 5e-9",
    "0.03568, exponent, 129, 0", "24.678, exponent, 124, 0"
  })
  void matchesTheWorkedExamples(String x, String step, double published, double tolerance) {
    Walkthrough walk =
        Walkthrough.of(PAPER.netlist(), PAPER.steps(), 0, List.of(FloatFormat.BINARY32.parse(x)));
    assertThat(walk.value(step).real().orElseThrow().doubleValue())
        .isCloseTo(published, within(tolerance));
  }

  @Test
  void theRomHoldsThePublishedWords() {
    SeedTable rom = new SeedTable(8, 8, 10);
    assertThat(IntStream.range(0, 256).mapToLong(rom::x0).sum()).isEqualTo(92_423);
    assertThat(IntStream.range(0, 256).mapToLong(rom::q).sum()).isEqualTo(542_011);
  }

  @Test
  void missesTwentyFourBitsThoughItsSecondStageIsAlmostExact() {
    Netlist netlist = PAPER.netlist();
    List<Port> observed =
        List.of("b", "x1", "x2", "mantissa").stream().map(netlist::probe).toList();
    BatchSimulator gates = BatchSimulator.of(netlist, observed);
    Columns in = new Columns(gates.inputs().operands(), BitPlanes.VECTORS);
    Columns out = new Columns(gates.outputs().operands(), BitPlanes.VECTORS);
    double worst = 0;
    long worstInput = 0;
    double added = 0;
    int overshoots = 0;
    for (long from = 0x3f000000; from < 0x40000000; from += BitPlanes.VECTORS) {
      for (int row = 0; row < BitPlanes.VECTORS; row++) {
        in.limb(0, 0)[row] = from + row;
      }
      gates.inputs().load(in);
      gates.settle();
      gates.outputs().store(out);
      for (int row = 0; row < BitPlanes.VECTORS; row++) {
        double b = out.limb(0, 0)[row] * 0x1p-25;
        double x1 = out.limb(1, 0)[row] * 0x1p-23;
        double x2 = out.limb(2, 0)[row] * 0x1p-33;
        double error = Math.abs(out.limb(3, 0)[row] - 0x1p23 / Math.sqrt(b));
        worstInput = error > worst ? from + row : worstInput;
        worst = Math.max(worst, error);
        added = Math.max(added, Math.abs(x2 - x1 * (1.5 - b * x1 * x1 / 2)) * 0x1p23);
        overshoots += b * x1 * x1 > 1 ? 1 : 0;
      }
    }
    assertThat(worst).isCloseTo(2.709, within(0.0005));
    assertThat(worstInput).isEqualTo(0x3f6ac9fb);
    assertThat(added).isLessThan(1.0 / 16);
    assertThat(overshoots / 0x1p24).isCloseTo(0.795, within(0.0005));
  }

  @Test
  void twoMoreBitsOfTheSquareMakeItFaithful() {
    Design repaired = Catalogue.build("rsqrt:variant=paper,q=12");
    RootJudge judge = new RootJudge(FloatFormat.BINARY32);
    UnitRun.check(repaired, 1 << 24, i -> 0x3f000000 + i, judge::isFaithful);
  }
}
