package dev.gatewright.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.testing.Cli;
import dev.gatewright.testing.External;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EquivCommandTest {
  private static final String TOGGLE =
      ".inputs clk a\n.outputs y\n.names a q d\n10 1\n01 1\n.names q y\n1 1\n";
  private static final String BOX = "\n.end\n.model box\n.inputs i\n.outputs o\n.blackbox";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    ".latch d q re clk 0, 0, registers, Matched 1 register",
    ".latch d q 0, 0, registers, rising edge of clk",
    ".latch d q re clk 1, 1, ports, DIFFERENT:",
    ".latch a q re clk 0, 1, ports, cycle 2",
    ".latch d q fe clk 0, 1, registers, q.clock",
    ".latch d q re clk 3, 3, registers, --init 0",
    ".latch d q ah clk 0, 3, registers, no partner"
  })
  void comparesRegistersWithTheirStartsAndClocks(
      String latch, int status, String scope, String says) throws IOException {
    Path first = blif("first", TOGGLE + ".latch d q re clk 0");
    Path second = blif("second", TOGGLE + latch);
    assertThat(Cli.run("equiv", first, second).expect(status).out()).contains(says);
    assertThat(Cli.run("equiv", second, first, "--json").expect(status).json("scope"))
        .isEqualTo(scope);
  }

  @Test
  void saysWhenADifferenceMayBeUnreachable() throws IOException {
    String stuck = ".inputs clk a\n.outputs y\n.latch q q re clk 0\n";
    Cli run =
        Cli.run(
            "equiv",
            blif("first", stuck + ".names a y\n1 1"),
            blif("second", stuck + ".names a q y\n10 1"));
    assertThat(run.expect(1).out())
        .contains("DIFFERENT between registers", "never reach", "agree in the first 32 cycles");
  }

  @Test
  void comparesAsynchronousResets() throws IOException {
    String module =
        "module m(input c, r, d, output reg q); always @(posedge c%s) if (r) q <= 0; else q <= d; endmodule";
    Path sync = Files.writeString(folder.resolve("sync.v"), module.replace("%s", ""));
    Path async =
        Files.writeString(folder.resolve("async.v"), module.replace("%s", " or posedge r"));
    Cli.ok("equiv", async, async);
    assertThat(Cli.run("equiv", sync, async).expect(1).out()).contains("q.clear");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a & 1'bx | 1'bx & a | 0",
        "a & 1'bx | a | 3",
        "a & 1'bx | ~a | 1",
        "a & ~a & 1'bx | 1'b0 | 0"
      })
  void anXIsNeitherEqualToABitNorDifferentFromIt(String first, String second, int status)
      throws IOException {
    Cli run = Cli.run("equiv", assigning("first", first), assigning("second", second));
    assertThat(run.status()).as(run.out() + run.err()).isEqualTo(status);
  }

  @Test
  void aFloatingOutputDiffersFromADrivenOne() throws IOException {
    Path floating = assigning("floating", "a ? 1'b1 : 1'bz");
    Cli.ok("equiv", floating, floating);
    assertThat(Cli.run("equiv", floating, assigning("driven", "a")).status()).isEqualTo(1);
  }

  @Test
  void blackBoxesAreTakenToBeAlikeAndProveNoDifference() throws IOException {
    String around = ".inputs a\n.outputs y\n.subckt box i=n o=y\n.names a n\n";
    Path first = blif("first", around + "1 1" + BOX);
    assertThat(Cli.ok("equiv", first, blif("same", around + "0 0" + BOX)).out())
        .contains("1 black box");
    assertThat(Cli.run("equiv", first, blif("other", around + "0 1" + BOX)).expect(3).out())
        .contains("depends on them");
  }

  @ParameterizedTest
  @ValueSource(strings = {"epfl/max.blif", "mcnc/alu4.blif", "mcnc/tseng.blif"})
  void agreesWithAbcOnResynthesisAndOnMutants(String name) throws IOException {
    Files.copy(External.corpus(name), folder.resolve("old.blif"));
    abc("read old.blif; strash; balance; rewrite; refactor; write_blif new.blif");
    Path old = folder.resolve("old.blif");
    Cli.ok("equiv", old, folder.resolve("new.blif"));
    List<String> lines = Files.readAllLines(folder.resolve("new.blif"));
    int[] rows =
        IntStream.range(0, lines.size()).filter(at -> lines.get(at).equals("11 1")).toArray();
    for (int row : new int[] {rows[rows.length / 3], rows[rows.length - 1]}) {
      List<String> changed = new ArrayList<>(lines);
      changed.set(row, "1- 1");
      Path mutant = Files.write(folder.resolve("mutant.blif"), changed);
      String verdict = abc("cec old.blif mutant.blif");
      assertThat(verdict).containsAnyOf("are equivalent", "NOT EQUIVALENT");
      assertThat(Cli.run("equiv", old, mutant).status())
          .isEqualTo(verdict.contains("are equivalent") ? 0 : 1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"blif", "aig", "v", "json"})
  void aPipelineEqualsItsExport(String format) {
    Path file = folder.resolve("exported." + format);
    Cli.ok("export", "mul:width=6,stages=2", "-o", file);
    Cli.ok("equiv", "mul:width=6,stages=2", file);
  }

  @Test
  void givesTheCounterexampleAsJson() throws IOException {
    Cli run = Cli.run("equiv", assigning("first", "a"), assigning("second", "1'b0"), "--json");
    assertThat(run.expect(1).json("verdict")).isEqualTo("different");
    assertThat(run.json("counterexample", "inputs", "a")).isEqualTo("0x1");
    assertThat(run.json("counterexample", "first", "y")).isEqualTo("0x1");
    assertThat(run.json("counterexample", "second", "y")).isEqualTo("0x0");
  }

  private String abc(String script) {
    return External.run(folder, "berkeley-abc", "-c", script);
  }

  private Path blif(String name, String body) throws IOException {
    return Files.writeString(folder.resolve(name + ".blif"), ".model m\n" + body + "\n.end\n");
  }

  private Path assigning(String name, String expression) throws IOException {
    return Files.writeString(
        folder.resolve(name + ".v"),
        "module m(input a, output y); assign y = " + expression + "; endmodule\n");
  }

  @Test
  void theClockThatAbcAddsStandsForTheOneThatItLeavesIdle(@TempDir Path files) throws IOException {
    String register = " output reg q); always @(posedge %s) q <= d; endmodule";
    Path source =
        Files.writeString(
            files.resolve("source.v"), "module m(input clk, d," + register.formatted("clk"));
    String written = "module m(input clock, clk, d," + register.formatted("clock");
    Path same = Files.writeString(files.resolve("same.v"), written);
    Path other = Files.writeString(files.resolve("other.v"), written.replace("posedge", "negedge"));

    assertThat(Cli.ok("equiv", source, same).out()).contains("which ABC adds");
    Cli.ok("equiv", same, source);
    Cli.run("equiv", source, other).expect(1);
  }
}
