package dev.gatewright.tech;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.gatewright.analysis.StaticTiming;
import dev.gatewright.analysis.Statistics;
import dev.gatewright.analysis.TimingPath;
import dev.gatewright.analysis.TimingQuery;
import dev.gatewright.io.NetlistFiles;
import dev.gatewright.io.ReadOptions;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.tech.OpenSta.Conditions;
import dev.gatewright.testing.Cli;
import dev.gatewright.testing.External;
import dev.gatewright.testing.Libraries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Slack at every end point against OpenSTA, and area against Yosys. */
class PeerAgreementTest {
  /** OpenSTA computes in single precision. This share of the longest delay allows for that. */
  private static final double TOLERANCE = 1e-4;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "epfl/adder.blif, '', 0, 0",
    "epfl/max.blif, '', 0.3, 0.05",
    "mcnc/tseng.blif, pclk, 0, 0"
  })
  void agreesOnCorpusMappedByYosys(String circuit, String clock, double slew, double load)
      throws IOException {
    Path library = External.osu018();
    String script =
        """
        read_blif -wideports %1$s; hierarchy -auto-top; rename -top top; techmap
        dfflibmap -liberty %2$s; abc -liberty %2$s -script +strash;map; opt_clean -purge
        stat -liberty %2$s; write_verilog -noattr -noexpr top.v; write_blif -gates top.blif
        """
            .formatted(External.corpus(circuit).toAbsolutePath(), library);
    Files.writeString(folder.resolve("map.ys"), script);
    double area = area(External.run(folder, "yosys", "map.ys"));
    Conditions conditions = new Conditions(clock, 20, slew, load);
    StaticTiming timing = compare(library, folder.resolve("top.v"), "top", conditions);
    assertThat(Statistics.of(timing.netlist(), timing.technology()).area()).isEqualTo(area);

    Path blif = folder.resolve("top.blif");
    assertThat(Cli.ok("stats", blif, "--liberty", library, "--json").real("area")).isEqualTo(area);
    assertThat(time(library, blif, conditions).delay()).isCloseTo(timing.delay(), within(1e-9));
  }

  @Test
  void agreesOnTiesConditionsBusesTriStatesAndBothClockEdges() throws IOException {
    compare(
        Libraries.TOY, Libraries.resource("traits.v"), "top", new Conditions("clk", 900, 15, 2));
  }

  @Test
  void agreesOnFullAddersAndAsynchronousResets() throws IOException {
    Path verilog =
        Files.writeString(
            folder.resolve("top.v"),
            """
            module top(clk, r, a, b, y);
              input clk, r, a, b; output y;
              wire q, p, s, c, rn, t;
              INVX1 i(.A(r), .Y(rn));
              FAX1 f(.A(a), .B(q), .C(1'b1), .YS(s), .YC(c));
              DFFSR d(.CLK(clk), .D(s), .R(rn), .S(1'b1), .Q(q));
              DFFNEGX1 n(.CLK(clk), .D(c), .Q(p));
              MUX2X1 m(.A(p), .B(q), .S(1'b0), .Y(t));
              TBUFX1 z(.A(t), .EN(b), .Y(y));
            endmodule
            """);
    compare(External.osu018(), verilog, "top", new Conditions("clk", 2, 0.1, 0.02));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {"osu018; rsqrt; ''", "toy; mul:width=8,arch=dadda,stages=3; clk"})
  void agreesOnOurOwnMapping(String name, String design, String clock) throws IOException {
    Path library = name.equals("toy") ? Libraries.TOY : External.osu018();
    Path verilog = folder.resolve("mapped.v");
    Cli.ok("export", design, "--liberty", library, "-o", verilog);
    String top = design.split(":", -1)[0];
    StaticTiming timing = compare(library, verilog, top, new Conditions(clock, 40, 0, 0));
    assertThat(Cli.ok("timing", design, "--liberty", library, "--json").real("static_delay"))
        .isCloseTo(timing.delay(), within(1e-6));
    String script = "read_liberty -lib %1$s; read_verilog mapped.v; stat -liberty %1$s";
    assertThat(Cli.ok("stats", design, "--liberty", library, "--json").real("area"))
        .isEqualTo(area(External.run(folder, "yosys", "-p", script.formatted(library))));
  }

  @Test
  void theComparisonCatchesAWrongLoad() throws IOException {
    Path verilog = Libraries.resource("traits.v");
    OpenSta peer =
        OpenSta.run(folder, Libraries.TOY, verilog, "top", new Conditions("clk", 900, 0, 0));
    StaticTiming ours = time(Libraries.TOY, verilog, new Conditions("clk", 900, 0, 0.1));
    assertThatThrownBy(() -> assertAgree(ours, peer)).isInstanceOf(AssertionError.class);
  }

  private StaticTiming compare(Path library, Path verilog, String top, Conditions conditions)
      throws IOException {
    StaticTiming ours = time(library, verilog, conditions);
    assertAgree(ours, OpenSta.run(folder, library, verilog, top, conditions));
    return ours;
  }

  private static StaticTiming time(Path file, Path design, Conditions conditions) {
    Liberty library =
        Liberty.read(file)
            .withInputSlew(conditions.inputSlew())
            .withOutputLoad(conditions.outputLoad());
    Netlist netlist = NetlistFiles.read(design, ReadOptions.defaults().withLibrary(library));
    TimingQuery query = TimingQuery.ALL.withPeriod(conditions.period());
    return StaticTiming.of(library.map(netlist), library, query);
  }

  private static void assertAgree(StaticTiming ours, OpenSta peer) {
    Map<String, Double> slacks = new HashMap<>();
    List<TimingPath> paths = ours.worstPaths(Integer.MAX_VALUE, 1);
    paths.forEach(path -> slacks.put(path.end(), path.slack()));
    assertThat(slacks.keySet()).isNotEmpty().isEqualTo(peer.setup().keySet());
    double allowed = TOLERANCE * ours.delay();
    peer.setup()
        .forEach(
            (end, slack) -> assertThat(slacks.get(end)).as(end).isCloseTo(slack, within(allowed)));
    assertThat(ours.tightestHold().isPresent()).isEqualTo(!peer.hold().isEmpty());
    ours.tightestHold()
        .ifPresent(
            end -> assertThat(end.slack()).isCloseTo(OpenSta.least(peer.hold()), within(allowed)));
  }

  private static double area(String yosysLog) {
    Matcher area = Pattern.compile("Chip area for module \\S+ (\\S+)").matcher(yosysLog);
    assertThat(area.find()).as(yosysLog).isTrue();
    return Double.parseDouble(area.group(1));
  }
}
