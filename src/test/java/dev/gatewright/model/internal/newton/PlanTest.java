package dev.gatewright.model.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatewright.analysis.Accuracy;
import dev.gatewright.analysis.CheckOptions;
import dev.gatewright.designs.Catalogue;
import dev.gatewright.internal.Choices;
import dev.gatewright.model.internal.seed.Seed;
import dev.gatewright.model.internal.seed.SeedFunction;
import dev.gatewright.number.FloatFormat;
import dev.gatewright.report.DesignAccuracy;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Pins the tables in docs/newton.md, and holds the gates to the bounds. */
class PlanTest {
  @ParameterizedTest
  @CsvSource({
    "RECIP, BINARY32, 443332222221111",
    "DIV, BINARY32, 443332222221111",
    "SQRT, BINARY32, 433332222221111",
    "RECIP, BINARY64, 554444333333222",
    "DIV, BINARY64, 554444333333222",
    "SQRT, BINARY64, 554443333333222"
  })
  void aLargerSeedSavesSteps(Operation operation, FloatFormat format, String stepsByN) {
    assertThat(IntStream.rangeClosed(2, 16).map(n -> plan(operation, format, n).steps()))
        .isEqualTo(stepsByN.chars().mapToObj(Character::getNumericValue).toList());
  }

  @ParameterizedTest
  @CsvSource({
    "RECIP, 7.78, 16 27, 0.450",
    "DIV, 7.78, 15 16 26, 0.494",
    "SQRT, 8.76, 16 16 25, 0.487"
  })
  void theDefaultsHaveTheseWidths(
      Operation operation, double seedBits, String widths, double ulps) {
    Plan plan = plan(operation, FloatFormat.BINARY32, 8);
    assertThat(bits(plan.startError())).isCloseTo(seedBits, within(0.005));
    assertThat(plan.stages()).map(stage -> "" + stage.bits()).containsExactly(widths.split(" "));
    assertThat(plan.ulpsBeforeRounding()).isCloseTo(ulps, within(0.0005));
  }

  @Test
  void guardBitsCannotMendACutOperand() {
    for (int g = 2; g <= 4; g++) {
      assertThat(bits(new Start(new Seed(SeedFunction.RECIP, 8, g)).error(23))).isBetween(7.7, 8.1);
      assertThat(bits(new Start(new Seed(SeedFunction.RSQRT, 8, g)).error(23))).isBetween(8.7, 9.1);
    }
  }

  @ParameterizedTest
  @EnumSource
  void noStageOfTheGatesExceedsItsBound(Operation operation) {
    for (int n : new int[] {2, 5, 8}) {
      Plan plan = plan(operation, FloatFormat.BINARY32, n);
      String entry = Choices.label(operation) + ":n=" + n;
      Accuracy accuracy =
          DesignAccuracy.measure(Catalogue.build(entry), CheckOptions.defaults().random(1 << 15));
      List<Accuracy.Stage> measured = accuracy.stages();
      assertThat(measured.get(0).errors().goodBits() - bits(plan.startError()))
          .isBetween(-1e-9, 0.2);
      for (int at = 0; at < plan.stages().size(); at++) {
        Stage stage = plan.stages().get(at);
        Accuracy.Errors errors = measured.get(at + 1).errors();
        double good = stage.kind() == Stage.Kind.REFINE ? errors.goodBits() : errors.minBits();
        assertThat(good).as("%s, stage %d", entry, at).isGreaterThan(bits(stage.error()));
      }
      assertThat(accuracy.maxUlp()).isLessThan(0.5 + plan.ulpsBeforeRounding());
      assertThat(accuracy.faithful()).isTrue();
    }
  }

  private static Plan plan(Operation operation, FloatFormat format, int n) {
    SeedFunction function = operation.inverse();
    return Plan.of(operation, format, new Seed(function, n, function.leastGuardBits()));
  }

  private static double bits(double error) {
    return -Math.log(error) / Math.log(2);
  }
}
