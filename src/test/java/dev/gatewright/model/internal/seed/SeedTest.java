package dev.gatewright.model.internal.seed;

import static dev.gatewright.model.internal.seed.SeedFunction.RECIP;
import static dev.gatewright.model.internal.seed.SeedFunction.RSQRT;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SeedTest {
  static Stream<Seed> everySeed() {
    Stream.Builder<Seed> seeds = Stream.builder();
    for (SeedFunction function : SeedFunction.values()) {
      for (int n = 2; n <= 16; n++) {
        for (int g = function.leastGuardBits(); g <= 4; g++) {
          seeds.add(new Seed(function, n, g));
        }
      }
    }
    return seeds.build();
  }

  @ParameterizedTest
  @MethodSource("everySeed")
  void linearTermLessTheTableIsTheFunctionRoundedToNearest(Seed seed) {
    Table table = seed.corrections();
    long mask = (1L << table.width()) - 1;
    assertThat(worstError(seed, x -> seed.linear(x) - (table.word(x) & mask))).isLessThan(0.5);
  }

  @ParameterizedTest
  @MethodSource("everySeed")
  void bipartiteTablesAreFaithfulAndSmall(Seed seed) {
    Bipartite tables = Bipartite.smallest(seed);
    assertThat(worstError(seed, tables::at)).isLessThan(1);
    if (seed.n() >= 12) {
      assertThat(tables.bits()).isLessThan(seed.corrections().bits() / 2);
    }
  }

  @Test
  void tablesAreThoseOfThePaper() {
    assertThat(new Seed(RECIP, 3, 1).corrections().words()).containsExactly(0, 1, 1, 1, 1, 1, 1, 0);
    assertThat(new Seed(RECIP, 8, 4).corrections().width()).isEqualTo(9);
    assertThat(widths(RECIP, 1)).containsExactly(2, 3, 4, 5, 6, 7, 8, 9, 10);
    assertThat(widths(RSQRT, 2)).containsExactly(3, 4, 4, 5, 6, 7, 8, 9, 10);
  }

  private static IntStream widths(SeedFunction function, int g) {
    return IntStream.rangeClosed(4, 12).map(n -> new Seed(function, n, g).corrections().width());
  }

  /** In units of the output's last place. */
  private static double worstError(Seed seed, IntToLongFunction result) {
    double power = seed.function() == RECIP ? -1 : -0.5;
    double worst = 0;
    for (int x = 0; x < seed.inputCount(); x++) {
      double exact = Math.pow(1 + (double) x / seed.inputCount(), power);
      worst =
          Math.max(worst, Math.abs(result.applyAsLong(x) - Math.scalb(exact, seed.n() + seed.g())));
    }
    return worst;
  }
}
