package dev.gatewright.designs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.analysis.CheckOptions;
import dev.gatewright.analysis.Statistics;
import dev.gatewright.analysis.Verification;
import dev.gatewright.analysis.Verifier;
import dev.gatewright.blocks.AdderArchitecture;
import dev.gatewright.blocks.MultiplierArchitecture;
import dev.gatewright.designs.internal.Grid;
import dev.gatewright.internal.Choices;
import dev.gatewright.model.Model;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The gates against their models, and against expressions that share nothing with either. */
class IntegerDesignsTest {
  private static final CheckOptions FEW = CheckOptions.defaults().random(3000).withThreads(1);

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "add:width=1|2|7,arch=*; s = a + b",
        "add:width=6,width_b=3,carry_in=true,arch=*; s = a + b + cin",
        "mul:width=1|4|5,width_b=1|4|5,arch=*; p = a * b",
        "mul:width=1|4|5,width_b=1|4|5,arch=*,signed=true; p = signed(a) * signed(b)",
        "mul:width=5,arch=booth,adder=*; p = a * b",
        "square:width=1|2|7,mul=array|wallace|dadda; p = a * a",
        "square:width=1|2|7,signed=true; p = signed(a) * signed(a)",
        "idiv:width=1|3|6,width_b=1|4,arch=*,adder=ripple|sklansky; q = b ? a / b : q, r = b ? a % b : r",
        "isqrt:width=1..9; q = isqrt(a), r = a - q * q",
        "shift:width=1|5|8,mode=right; y = a >> n",
        "shift:width=1|5|8,mode=sticky; y = a >> n, sticky = (y << n) != a",
        "shift:width=1|5|8,mode=arithmetic; y = signed(a) >> n",
        "shift:width=6,mode=left; y = (a << n) & 63",
        "shift:width=6,mode=rotate; y = ((a * 65) >> (6 - n % 6)) & 63",
        "lzc:width=8,normalize=true; y = a << n, n = a ? (y >> 7 ? n : 9) : 8",
        "compare:width=1|4|5,width_b=1|4; lt = a < b, eq = a == b, gt = a > b",
        "compare:width=1|4|5,width_b=1|4,signed=true; lt = signed(a) < signed(b), gt = signed(a) > signed(b)",
        "and-tree:width=7,fanin=2..8; y = a == 127"
      })
  void smallWidthsAreRightForEveryInput(String pattern, String expected) {
    for (Grid.Point point : Grid.expand(pattern)) {
      Design design = Catalogue.build(point.entry());
      CheckOptions all = CheckOptions.defaults().exhaustive().withThreads(1);
      assertAgrees(design, all);
      assertThat(Verifier.expect(design.netlist(), List.of(expected.split(", ")), all).passed())
          .as(point.entry())
          .isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mul:width=4,width_b=3,truncate=1..6,arch=*,signed=*",
        "square:width=5,truncate=1..9,signed=*",
        "lzc:width=1..9,normalize=true"
      })
  void theRestAgreeWithTheirModelsForEveryInput(String pattern) {
    for (Grid.Point point : Grid.expand(pattern)) {
      assertAgrees(
          Catalogue.build(point.entry()), CheckOptions.defaults().exhaustive().withThreads(1));
    }
  }

  @Property(tries = 18, seed = "1")
  void wideAddersAgree(
      @ForAll @IntRange(min = 1, max = 256) int width,
      @ForAll @IntRange(min = 1, max = 256) int widthB,
      @ForAll AdderArchitecture arch,
      @ForAll boolean carryIn) {
    String sizes = "add:width=" + width + ",width_b=" + widthB;
    assertAgrees(
        Catalogue.build(sizes + ",arch=" + Choices.label(arch) + ",carry_in=" + carryIn), FEW);
  }

  /** The widths straddle 64, where the model changes its method. */
  @Property(tries = 20, seed = "1")
  void wideMultipliersAgree(
      @ForAll long seed, @ForAll MultiplierArchitecture arch, @ForAll boolean signed) {
    Random random = new Random(seed);
    int[] widths = {7, 31, 32, 33, 63, 64, 65};
    int a = widths[random.nextInt(widths.length)];
    int b = widths[random.nextInt(widths.length)];
    List<String> adders = Choices.labels(AdderArchitecture.class);
    String entry =
        String.join(
            ",",
            "mul:width=" + a,
            "width_b=" + b,
            "arch=" + Choices.label(arch),
            "adder=" + adders.get(random.nextInt(adders.size())),
            "signed=" + signed,
            "truncate=" + (random.nextBoolean() ? 0 : random.nextInt(a + b)));
    assertAgrees(Catalogue.build(entry), FEW);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mul:width=256,arch=booth,adder=han-carlson,signed=true",
        "square:width=70,mul=wallace,truncate=50",
        "idiv:width=70,width_b=33,arch=non-restoring,adder=brent-kung",
        "isqrt:width=131,adder=carry-select",
        "shift:width=200,mode=sticky",
        "lzc:width=256,normalize=true",
        "compare:width=256,width_b=255,signed=true"
      })
  void theWidestAgree(String entry) {
    assertAgrees(Catalogue.build(entry), FEW);
  }

  /** Yosys 0.23 makes 1,498 gates in 62 levels of a 16-bit product, and 6,190 in 114 of 32 bits. */
  @ParameterizedTest
  @CsvSource({"16, 1498, 62", "32, 6190, 114"})
  void aTreeMultiplierBeatsYosys(int width, int gates, int levels) {
    Statistics ours =
        Statistics.of(Catalogue.build("mul:arch=booth,adder=arrival,width=" + width).netlist());
    assertThat(ours.gates()).isLessThanOrEqualTo(gates);
    assertThat(ours.depth().orElseThrow()).isLessThanOrEqualTo(levels * 60 / 100);
  }

  @Test
  void aTruncatedProductIsNotTheWholeOne() {
    Design truncated = Catalogue.build("mul:width=8,truncate=1");
    Model whole = Catalogue.build("mul:width=8").model().orElseThrow();
    assertThat(Verifier.verify(truncated.netlist(), whole, CheckOptions.defaults()).mismatches())
        .isEqualTo(1 << 14);
  }

  private static void assertAgrees(Design design, CheckOptions options) {
    Verification result = Verifier.verify(design.netlist(), design.model().orElseThrow(), options);
    assertThat(result.passed()).as("%s: %s", design.name(), result.counterexample()).isTrue();
  }
}
