package dev.gatewright.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.testing.Cli;
import dev.gatewright.testing.External;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as Yosys and ABC write them. */
class ImportFromToolsTest {
  @TempDir Path folder;

  @Test
  void everyFormOfYosysOutputActsAsIcarusRunsTheSource() {
    Map<String, String> writers = new LinkedHashMap<>();
    writers.put("plain.v", "write_verilog");
    writers.put("cells.v", "write_verilog -noexpr");
    writers.put("plain.json", "write_json");
    writers.put("numbers.json", "write_json -compat-int -aig");
    writers.put("plain.blif", "write_blif");
    writers.put("extended.blif", "write_blif -icells -gates -conn -impltf -cname -attr -param");
    writers.put("luts.v", "abc -lut 4 -script +strash;if,-K,4; write_verilog");
    writers.put("luts.json", "write_json");
    writers.put("luts.blif", "write_blif -icells -param");
    StringJoiner script =
        new StringJoiner("; ").add("hierarchy -top registers; proc; tribuf; synth -noabc");
    writers.forEach((file, writer) -> script.add(writer + " " + file));
    External.run(folder, "yosys", "-q", "-p", script, Samples.REGISTERS_RTL);

    for (String file : writers.keySet()) {
      Cli run =
          Cli.ok(
              "export",
              folder.resolve(file),
              "-o",
              folder.resolve("unused.v"),
              "--testbench",
              folder.resolve("bench.v"));
      External.run(folder, "iverilog", "-o", "bench", Samples.REGISTERS_RTL, "bench.v");

      assertThat(run.err()).as(file).doesNotContain("Yosys");
      assertThat(External.run(folder, "vvp", "-n", "bench")).as(file).contains("PASS");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "alu4, write_verilog, v",
    "alu4, write_bench, bench",
    "alu4, strash; write_bench -l, bench",
    "s298, init -z; strash; write_aiger -s, aig"
  })
  void whatAbcWritesActsAsItsSource(String name, String writer, String extension) {
    Path source = External.corpus("mcnc/" + name + ".blif").toAbsolutePath();
    External.run(
        folder,
        "berkeley-abc",
        "-c",
        "read " + source + "; " + writer + " out." + extension + "; write_blif out.blif");

    Behaviour.assertAlike(
        NetlistFiles.read(folder.resolve("out." + extension)),
        NetlistFiles.read(folder.resolve("out.blif")));
  }

  @ParameterizedTest
  @CsvSource({"multiplier, 27062, 274", "hyp, 214335, 24801"})
  void aigerHasTheGatesAndDepthThatAbcReports(String name, int gates, int depth) {
    Netlist netlist = NetlistFiles.read(External.corpus("epfl/" + name + ".aig"));

    assertThat(netlist.count(CellType.Kind.GATE)).isEqualTo(gates);
    assertThat(IntStream.range(0, netlist.netCount()).map(netlist.order()::level).max())
        .hasValue(depth);
  }

  @Test
  void aWordLevelCellIsNamedWithItsCure() {
    Path alu = Path.of("netlists/alu.v").toAbsolutePath();
    External.run(
        folder,
        "yosys",
        "-q",
        "-p",
        "hierarchy -top alu; proc; write_blif words.blif; write_json words.json",
        alu);

    for (String file : List.of("words.blif", "words.json")) {
      assertThat(Cli.ok("stats", folder.resolve(file)).err()).contains("$add", "$mul", "techmap");
      Cli.ok("timing", folder.resolve(file));
      assertThat(Cli.refused("sim", folder.resolve(file), "a=1", "b=1", "op=0"))
          .contains("techmap");
    }
  }

  @Test
  void aMappedLatchIsClockedByItsControl() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("toggle.blif"),
            ".model toggle\n.inputs clk\n.outputs q\n.gate INVX1 A=q Y=d\n.mlatch DFFPOSX1 D=d Q=q clk 1\n");

    Cli run = Cli.ok("sim", file, "--liberty", External.osu018(), "--cycles", 2, "--json");

    assertThat(run.err()).isEmpty();
    assertThat(Cli.refused("stats", file)).contains("toggle.blif:4: INVX1", "--liberty");
  }
}
