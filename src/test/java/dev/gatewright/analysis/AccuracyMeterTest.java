package dev.gatewright.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatewright.designs.Catalogue;
import dev.gatewright.designs.Design;
import dev.gatewright.model.ExactFunction;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.report.DesignAccuracy;
import dev.gatewright.testing.PlainEvaluator;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccuracyMeterTest {
  private static final CheckOptions DEFAULTS = CheckOptions.defaults();
  private static final Netlist ROUNDED =
      Catalogue.build("rsqrt:variant=rounded,format=binary16").netlist();

  @Test
  void theFiguresOfASeedMatchAPlainLoop() {
    Design seed = Catalogue.build("seed:f=rsqrt,n=7,g=2");
    double[] errors =
        IntStream.range(0, 128)
            .mapToDouble(
                x ->
                    PlainEvaluator.outputs(seed.netlist(), BigInteger.valueOf(x))
                                .get(0)
                                .doubleValue()
                            / 512
                        - 1 / Math.sqrt(1 + x / 128.0))
            .toArray();
    DoubleSummaryStatistics sizes = Arrays.stream(errors).map(Math::abs).summaryStatistics();
    Accuracy accuracy = DesignAccuracy.measure(seed, DEFAULTS);
    assertThat(accuracy.maxUlp()).isCloseTo(512 * sizes.getMax(), within(1e-9));
    assertThat(accuracy.meanUlp()).isCloseTo(512 * sizes.getAverage(), within(1e-9));
    assertThat(accuracy.minBits()).isCloseTo(-Math.log(sizes.getMax()) / Math.log(2), within(1e-9));
    assertThat(accuracy.avgBits())
        .isCloseTo(-Math.log(sizes.getAverage()) / Math.log(2), within(1e-9));
    assertThat(accuracy.errors().tooLarge() * 128)
        .isEqualTo((double) Arrays.stream(errors).filter(error -> error > 0).count());
    assertThat(accuracy.profile().curves()).containsExactly("rsqrt(x)", "linear", "r");
    Accuracy.Point point = accuracy.profile().points().get(64);
    assertThat(point.input()).isEqualTo(1.5);
    assertThat(point.values().get(1)).isEqualTo(1.25 - 1.5 / 4);
    assertThat(point.highestUlp()).isCloseTo(512 * errors[64], within(1e-9));
  }

  @Test
  void aCorrectlyRoundedUnitHasNoFault() {
    Accuracy accuracy = measure(ROUNDED);
    assertThat(accuracy.faithful()).isTrue();
    assertThat(accuracy.correctlyRounded()).isOne();
    assertThat(accuracy.errors().measured()).isEqualTo(30 * 1024);
    assertThat(accuracy.edges().tried()).isEqualTo(65_536 - 30 * 1024);
    assertThat(accuracy.monotonicity().tried()).isEqualTo(30 * 1024 - 1);
    assertThat(accuracy.monotonicity().failed()).isZero();
  }

  /** 0x3fff ends a batch and 0x4000 starts the next. */
  @ParameterizedTest
  @ValueSource(longs = {0x1234, 0x3fff, 0x4000})
  void oneWrongResultIsTheWorstAndBreaksMonotonicity(long x) {
    Accuracy accuracy = measure(PlantedFaults.flipAt(ROUNDED, 3, x));
    assertThat(accuracy.faithful()).isFalse();
    assertThat(accuracy.maxUlp()).isCloseTo(8, within(0.5));
    assertThat(accuracy.worst().orElseThrow().operands().get(0).bits()).isEqualTo(x);
    assertThat(accuracy.correctlyRounded()).isEqualTo((30 * 1024 - 1.0) / (30 * 1024));
    assertThat(accuracy.monotonicity().failed()).isOne();
  }

  @ParameterizedTest
  @ValueSource(longs = {0x0000, 0x0001, 0x7c00})
  void aWrongEdgeCaseIsReportedApart(long x) {
    Accuracy accuracy = measure(PlantedFaults.flipAt(ROUNDED, 15, x));
    assertThat(accuracy.faithful()).isFalse();
    assertThat(accuracy.maxUlp()).isLessThan(0.5);
    assertThat(accuracy.edges().failed()).isOne();
    assertThat(accuracy.edges().first().orElseThrow().operands().get(0).bits()).isEqualTo(x);
  }

  @Test
  void aNanMakesTheErrorInfinite() {
    Accuracy accuracy = measure(PlantedFaults.flipAt(ROUNDED, 14, 0x3800));
    assertThat(List.of(accuracy.maxUlp(), accuracy.meanUlp()))
        .containsOnly(Double.POSITIVE_INFINITY);
  }

  @Test
  void cornerCasesDoNotSkewASampledMean() {
    Design multiplier = Catalogue.build("mul:width=10,truncate=8");
    Accuracy all = DesignAccuracy.measure(multiplier, DEFAULTS);
    Accuracy sampled = DesignAccuracy.measure(multiplier, DEFAULTS.random(100_000));
    assertThat(sampled.coverage().plan().method()).isEqualTo(Coverage.Method.SAMPLED);
    assertThat(sampled.meanUlp()).isCloseTo(all.meanUlp(), within(all.meanUlp() / 100));
    assertThat(sampled.maxUlp()).isEqualTo(all.maxUlp());
  }

  @Test
  void twoOperandsAreSweptOverTheirMantissas() {
    Accuracy accuracy = DesignAccuracy.measure(Catalogue.build("div:format=bfloat16"), DEFAULTS);
    assertThat(accuracy.coverage().plan().method()).isEqualTo(Coverage.Method.MANTISSAS);
    assertThat(accuracy.errors().measured()).isEqualTo(128 * 128);
    assertThat(accuracy.faithful()).isTrue();
  }

  @Test
  void aPipelineHasTheErrorsOfItsLogic() {
    Accuracy plain = DesignAccuracy.measure(Catalogue.build("rsqrt:format=bfloat16"), DEFAULTS);
    Accuracy piped =
        DesignAccuracy.measure(Catalogue.build("rsqrt:format=bfloat16,stages=3"), DEFAULTS);
    assertThat(piped.errors()).isEqualTo(plain.errors());
    assertThat(piped.stages()).isNotEmpty().isEqualTo(plain.stages());
  }

  private static Accuracy measure(Netlist netlist) {
    return AccuracyMeter.measure(netlist, Approximation.of(netlist, ExactFunction.RSQRT), DEFAULTS);
  }
}
