package dev.gatewright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.gatewright.testing.Cli;
import dev.gatewright.testing.External;
import dev.gatewright.testing.Libraries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatsAndTimingTest {
  @TempDir Path folder;

  /** The figures are those of ABC's print_stats. */
  @ParameterizedTest
  @CsvSource({
    "epfl/adder.blif, 1020, 255, 0",
    "epfl/sqrt.blif, 24618, 5058, 0",
    "mcnc/alu4.blif, 1522, 7, 0",
    "mcnc/tseng.blif, 1046, 13, 385",
    "mcnc/s298.blif, 1930, 15, 8"
  })
  void countsTheCorpusAsAbcDoes(String name, int gates, int depth, int registers) {
    Cli stats = Cli.ok("stats", External.corpus(name), "--json");
    assertThat(List.of(stats.json("gates"), stats.json("depth"), stats.json("registers")))
        .isEqualTo(List.of(gates, depth, registers));
    Cli timing = Cli.ok("timing", External.corpus(name), "--json");
    assertThat(timing.integer("static_delay")).isEqualTo(depth);
    assertThat(timing.integer("path", depth, "arrival")).isEqualTo(depth);
  }

  @Test
  void countsByTypeAndByBlock() throws IOException {
    Path file =
        write(
            "two.v",
            """
            module half(input a, b, output s, c); xor (s, a, b); and (c, a, b); endmodule
            module two(input a, b, d, output s, c);
              wire p, g, h;
              half first(a, b, p, g), second(p, d, s, h);
              or (c, g, h);
            endmodule
            """);
    assertThat(Cli.ok("stats", file).out())
        .endsWith(
            """
            two.v: 5 gates, depth 3, area 10.5 NAND2 (42 transistors)

              Type  Count  Area  Share
              AND       2   3.0  28.6%
              XOR       2   6.0  57.1%
              OR        1   1.5  14.3%

              Block        Gates  Area  Share
              first            2   4.5  42.9%
              second           2   4.5  42.9%
              (top level)      1   1.5  14.3%
            """);
    Cli timing = Cli.ok("timing", file, "--json");
    assertThat(timing.json("path_blocks", 1, "block")).isEqualTo("second");
    assertThat(timing.json("output_timing", 0, "slack")).isEqualTo(1);
  }

  @Test
  void worksAroundABlackBox() throws IOException {
    Path file =
        write(
            "box.blif",
            """
            .model top
            .inputs a
            .outputs y
            .names a b
            0 1
            .names b c
            0 1
            .subckt ram i=c o=d
            .names d y
            0 1
            .end
            .model ram
            .inputs i
            .outputs o
            .blackbox
            .end
            """);
    assertThat(Cli.ok("stats", file).out()).contains("3 gates, 1 black box, depth 2");
    assertThat(Cli.ok("timing", file).out()).contains("2 gates, from a to d/i", "1 black box");
  }

  @Test
  void namesALoop() throws IOException {
    Path file =
        write(
            "latch.v",
            "module l(input s, r, output q, qn); nand (q, s, qn), (qn, r, q); endmodule");
    assertThat(Cli.refused("timing", file)).contains("loop", "q, qn");
    assertThat(Cli.ok("stats", file).out()).contains("2 gates", "a loop of gates runs through");
    assertThat(Cli.ok("stats", file, "--json").json("depth")).isNull();
  }

  @Test
  void statedDelaysCountUnlessAnotherModelIsChosen() throws IOException {
    Path file =
        write(
            "slow.v",
            "module s(input a, output y); wire m; not #3 (m, a); not #4 (y, m); endmodule");
    assertThat(Cli.ok("timing", file, "--json").real("static_delay")).isEqualTo(7);
    assertThat(Cli.ok("timing", file, "--delays", "unit", "--json").real("static_delay"))
        .isEqualTo(2);
    assertThat(Cli.ok("timing", file, "--delays", "effort").out()).contains("0.8 FO4");
  }

  @Test
  void aSliceShowsWhatLookaheadBuys() {
    String unit = "rsqrt:format=binary16";
    long with = Cli.ok("timing", unit, "--to", "y[14:10]", "--json").integer("static_delay");
    Cli without = Cli.ok("timing", unit + ",lookahead=false", "--to", "y[14:10]", "--json");
    assertThat(with).isLessThan(without.integer("static_delay") * 2 / 3);
    assertThat((List<?>) without.json("output_timing")).hasSize(5);
  }

  @Test
  void aMissedPeriodExitsWithOne() {
    String design = "add:width=8,stages=2";
    Cli free = Cli.ok("timing", design, "--liberty", Libraries.TOY, "--json");
    double period = free.real("min_period");
    assertThat(period).isGreaterThan(free.real("static_delay"));
    assertThat(free.real("max_frequency_mhz")).isCloseTo(1e6 / period, withinPercentage(1e-6));
    assertThat(Cli.ok("timing", design, "--liberty", Libraries.TOY, "--period", period).out())
        .contains(": met", "hold slack");
    assertThat(
            Cli.run("timing", design, "--liberty", Libraries.TOY, "--period", period - 1)
                .expect(1)
                .out())
        .contains("MISSED", "setup slack -1.00");
  }

  @Test
  void pathsCanBeLimitedToOneForEachEnd() {
    Cli all = Cli.ok("timing", "add:width=8", "--paths", 2, "--json");
    Cli spread = Cli.ok("timing", "add:width=8", "--paths", 2, "--per-end", 1, "--json");
    assertThat(all.json("paths", 1, "to")).isEqualTo(all.json("paths", 0, "to"));
    assertThat(spread.json("paths", 1, "to")).isNotEqualTo(spread.json("paths", 0, "to"));
  }

  @Test
  void aLibraryCanGiveAreaWhileLevelsGiveTime() {
    Cli stats =
        Cli.ok("stats", "add:width=4", "--liberty", Libraries.TOY, "--delays", "unit", "--json");
    Cli timing =
        Cli.ok("timing", "add:width=4", "--liberty", Libraries.TOY, "--delays", "unit", "--json");
    assertThat(stats.json("area_unit")).isEqualTo("library");
    assertThat(timing.json("static_delay")).isEqualTo(stats.json("depth"));
  }

  @Test
  void aCellThatTheLibraryLacksIsLocated() throws IOException {
    Path file = write("odd.v", "module m(input a, output y);\n  INVX9 u(.A(a), .Y(y));\nendmodule");
    assertThat(Cli.refused("stats", file, "--liberty", Libraries.TOY))
        .contains("odd.v:2: ", "INVX9");
  }

  @ParameterizedTest
  @CsvSource({
    "--delays, slow, 'valid: unit, effort, stated'",
    "--period, 0, must be a positive number",
    "--paths, 0, valid: 1..",
    "--from, c, 'valid: a[3:0], b[3:0]'",
    "--input-slew, 1, needs the delays of a library",
    "--output-load, 1, or --delays effort",
    "--liberty, none.lib, none.lib: no such file"
  })
  void badOptionsSayWhatIsValid(String option, String value, String message) {
    assertThat(Cli.refused("timing", "add:width=4", option, value)).contains(message);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void aTimeScaleReachesReportsWavesAndExportsAcrossFiles(@TempDir Path files) throws IOException {
    Path top =
        Files.writeString(
            files.resolve("top.v"),
            """
        `timescale 10ps / 1ps
        module top(input a, output y); not #3 (n, a); slow s(y, n); endmodule
        """);
    Path slow =
        Files.writeString(
            files.resolve("slow.v"),
            """
        `timescale 1ns / 1ps
        module slow(output y, input a); not #2 (y, a); endmodule
        """);
    Path waves = files.resolve("top.vcd");
    Path copy = files.resolve("copy.v");

    Cli timing = Cli.ok("timing", top, slow, "--json");
    Cli.ok("sim", top, slow, "a=1", "--vcd", waves);
    Cli.ok("export", top, slow, "-o", copy);

    assertThat(timing.json("time_unit")).isEqualTo("ps");
    assertThat(timing.real("static_delay")).isEqualTo(2030);
    assertThat(Files.readString(waves)).containsPattern("timescale 10?ps");
    assertThat(Cli.ok("timing", copy).out()).contains("2.03 ns");
  }

  @Test
  void aTimeScaleGivesAClockFrequency(@TempDir Path files) throws IOException {
    Path toggle =
        Files.writeString(
            files.resolve("toggle.v"),
            """
        `timescale 1ns / 1ps
        module toggle(input clk, output reg q); not #4 (d, q); always @(posedge clk) q <= d;
        endmodule
        """);

    assertThat(Cli.ok("timing", toggle).out()).containsPattern("250(\\.0+)? MHz");
  }

  @Test
  void anRtlParameterOnACatalogueEntryIsNotIgnoredInSilence() {
    assertThat(Cli.ok("stats", "add", "--param", "width=8").err()).contains("add:width=8");
  }
}
