package dev.gatewright.designs.internal.rsqrt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.InputException;
import dev.gatewright.analysis.Statistics;
import dev.gatewright.blocks.AdderArchitecture;
import dev.gatewright.blocks.MultiplierArchitecture;
import dev.gatewright.designs.Catalogue;
import dev.gatewright.designs.Design;
import dev.gatewright.designs.internal.Parameter;
import dev.gatewright.internal.Choices;
import dev.gatewright.model.internal.rsqrt.RsqrtModel;
import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.number.FloatFormat;
import dev.gatewright.testing.Cli;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RsqrtParametersTest {
  @ParameterizedTest
  @CsvSource({
    "'variant=quadratic,specials=none', 3000, 35",
    "'specials=none,mul=booth,adder=arrival', 4000, 100"
  })
  void theFastUnitsStaySmallAndShallow(String settings, int gates, int depth) {
    Statistics stats = Statistics.of(Catalogue.build("rsqrt:" + settings).netlist());
    assertThat(stats.gates()).isLessThanOrEqualTo(gates);
    assertThat(stats.depth().orElseThrow()).isLessThanOrEqualTo(depth);
  }

  @Test
  void theTopLevelReadsAsThePapersFigures() {
    assertThat(topBlocks(Catalogue.build("rsqrt")))
        .containsExactly(
            "unpack",
            "denormalizing_shifter",
            "rom",
            "stage1",
            "stage2",
            "round",
            "lookahead",
            "exponent",
            "specials");
  }

  @Test
  void withoutLookaheadTheExponentWaitsForTheMantissa() {
    assertThat(exponentDelay("rsqrt:specials=none")).isLessThan(20);
    assertThat(exponentDelay("rsqrt:specials=none,lookahead=false")).isGreaterThan(150);
  }

  @ParameterizedTest
  @CsvSource({"2, 23", "3, 12", "4, 8", "24, 1"})
  void fanInShapesTheLookaheadTree(int fanIn, int gates) {
    Netlist netlist = Catalogue.build("rsqrt:fanin=" + fanIn).netlist();
    List<Integer> inputs =
        IntStream.range(0, netlist.cellCount())
            .filter(cell -> netlist.blockPath(netlist.blockOf(cell)).equals("lookahead"))
            .mapToObj(netlist::inputCount)
            .toList();
    assertThat(inputs).hasSize(gates).contains(fanIn).allMatch(count -> count <= fanIn);
  }

  @Test
  void onlyWidthsThatNeedAClampGetOne() {
    assertThat(topBlocks(Catalogue.build("rsqrt:address=5"))).contains("clamp");
    assertThat(topBlocks(Catalogue.build("rsqrt:variant=paper"))).doesNotContain("clamp");
  }

  @ParameterizedTest
  @EnumSource(AdderArchitecture.class)
  void everyArchitectureGivesTheSameResults(AdderArchitecture adder) {
    List<String> muls = Choices.labels(MultiplierArchitecture.class);
    Variant variant = Variant.values()[adder.ordinal() % Variant.values().length];
    String mul = muls.get(adder.ordinal() / 2 % muls.size());
    String entry = "rsqrt:variant=" + variant + ",mul=" + mul + ",adder=" + Choices.label(adder);
    checkAgainstItsBound(Catalogue.build(entry));
  }

  @ParameterizedTest
  @EnumSource(FloatFormat.class)
  void anyWidthsAreRefusedOrStayWithinTheirBound(FloatFormat format) {
    SplittableRandom random = new SplittableRandom(format.ordinal());
    int widths = format.width() == 16 ? 6 : format.width() == 32 ? 9 : 12;
    int built = 0;
    for (int trial = 0; trial < 14; trial++) {
      StringBuilder entry = new StringBuilder("rsqrt:format=" + format);
      entry.append(",lookahead=").append(random.nextBoolean());
      for (Parameter width : WidthParameters.ALL.subList(0, widths)) {
        int[] values = {width.least(), width.most(), random.nextInt(width.least(), width.most())};
        if (random.nextInt(3) == 0) {
          entry.append(',').append(width.name()).append('=').append(values[random.nextInt(3)]);
        }
      }
      try {
        checkAgainstItsBound(Catalogue.build(entry.toString()));
        built++;
      } catch (InputException refusal) {
        assertThat(refusal).message().containsAnyOf("at least", "at most");
      }
    }
    assertThat(built).isGreaterThan(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          variant=paper,format=binary16     | valid there: faithful, rounded, quadratic
          variant=quadratic,format=binary64 | valid there: faithful, rounded
          variant=quadratic,address=7       | valid: 8..10
          variant=quadratic,q=12            | valid widths: address
          variant=rounded,q=10              | below 0.5 ulp before rounding
          format=binary16,x2=20             | valid widths: address, x0, guard, q, h, x1
          format=bfloat16,address=9         | address can be at most 8 in this format
          address=10,h=10                   | address can be at most 9 with h=10
          x2=23                             | x2 must be at least 24
          x1=7                              | x1 must be at least x0, which is 8
          address=2,x0=2,q=2,h=4,x1=4       | at least 3 good bits
          lookahead=false,fanin=4           | fanin needs lookahead=true
          """)
  void settingsThatCannotWorkSayWhatIsAllowed(String settings, String message) {
    assertThatThrownBy(() -> Catalogue.build("rsqrt:" + settings))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  /** On both ends of both ranges of b, where a mantissa could wrap around, and at random. */
  private static void checkAgainstItsBound(Design design) {
    RsqrtModel model = (RsqrtModel) design.model().orElseThrow();
    FloatFormat format = model.unpacker().format();
    long binade = 1L << format.fractionBits();
    long one = format.bias() * binade;
    // The reference below is itself up to two ulps off in binary64.
    double allowed = model.mantissa().errorBound() + Math.scalb(2.0, format.fractionBits() - 52);
    SplittableRandom random = new SplittableRandom(1);
    UnitRun.check(
        design,
        1 << 12,
        i -> one + (i < 200 ? i / 100 * binade + i % 100 - 50 : random.nextLong(2 * binade)),
        (x, y) -> {
          double exact = 1 / Math.sqrt(format.toDouble(x));
          int lastPlace = Math.getExponent(Math.nextDown(exact)) - format.fractionBits();
          return Math.scalb(Math.abs(format.toDouble(y) - exact), -lastPlace) <= allowed;
        });
  }

  private static List<String> topBlocks(Design design) {
    return design.netlist().blocks().stream()
        .filter(block -> block.parent() == Block.TOP)
        .map(Block::name)
        .toList();
  }

  private static double exponentDelay(String entry) {
    return Cli.ok("timing", entry, "--to", "y[30:23]", "--json").real("static_delay");
  }
}
