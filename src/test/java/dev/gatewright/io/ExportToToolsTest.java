package dev.gatewright.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.netlist.Netlist;
import dev.gatewright.testing.Cli;
import dev.gatewright.testing.External;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each writer's files go through the real tool that reads them. */
class ExportToToolsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "awkward, --json",
    "awkward, --hierarchy",
    "registers, --hierarchy",
    "awkward, --gate-delay=3"
  })
  void icarusPassesTheTestBench(String sample, String option) {
    export(Samples.file(sample), "design.v", option, "--testbench", folder.resolve("bench.v"));

    assertThat(icarus()).contains("PASS: 100 vectors");
  }

  @ParameterizedTest
  @CsvSource({"awkward, --json", "awkward, --hierarchy", "registers, --gate-delay=3"})
  void ghdlPassesTheTestBench(String sample, String option) {
    export(Samples.file(sample), "design.vhd", option, "--testbench", folder.resolve("bench.vhd"));

    assertThat(ghdl(sample.equals("awkward") ? "\\2nd;try_tb\\" : "registers_tb"))
        .contains("PASS: 100 vectors");
  }

  @Test
  void theTestBenchesCatchAPlantedFault() throws IOException {
    for (String language : List.of("v", "vhd")) {
      export(
          "netlists/majority.bench",
          "design." + language,
          "--testbench",
          folder.resolve("bench." + language));
      Path design = folder.resolve("design." + language);
      Files.writeString(design, Files.readString(design).replaceFirst("nand|(?<= )and(?= )", "or"));
    }

    assertThatThrownBy(this::icarus).hasMessageContaining("FAIL").hasMessageContaining("y is ");
    assertThatThrownBy(() -> ghdl("majority_tb"))
        .hasMessageContaining("FAIL")
        .hasMessageContaining("y is ");
  }

  @Test
  void aBufferPassesZUnlessItIsThePrimitive() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("source.v"),
            """
            module float (input a, en, output passed, restored);
              bufif1 (line, a, en);
              \\$_BUF_ pass (.A(line), .Y(passed));
              buf (restored, line);
            endmodule
            """);
    export(source, "design.v", "--testbench", folder.resolve("bench.v"));

    assertThat(Files.readString(folder.resolve("bench.v"))).contains("0zx);");
    assertThat(icarus()).contains("PASS");
  }

  @Test
  void aFallingEdgeRegisterKeepsItsStartValue() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("toggle.blif"),
            ".inputs clk\n.outputs q\n.latch n q fe clk 0\n.names q n\n0 1\n");
    export(source, "design.v", "--testbench", folder.resolve("bench.v"));

    assertThat(icarus()).contains("PASS");
  }

  @Test
  void aTestBenchTakesItsRowsFromAVectorFile() {
    Path cases = BlifCasesTest.CASES;
    export(
        cases.resolve("latch_global_clock.blif"),
        "design.v",
        "--testbench",
        folder.resolve("bench.v"),
        "--vectors",
        cases.resolve("latch_global_clock.csv"));

    assertThat(icarus()).contains("PASS: 32 vectors");
  }

  @ParameterizedTest
  @CsvSource({
    "awkward, blif, read_blif",
    "awkward, v, read_verilog",
    "awkward, json, read_json",
    "awkward, aag, read_aiger",
    "registers, json, read_json"
  })
  void yosysReadsTheSameCircuit(String sample, String extension, String reader) {
    export(Samples.file(sample), "design." + extension, "--hierarchy");

    yosys(
        reader
            + " design."
            + extension
            + "; hierarchy -auto-top; proc; flatten; techmap; write_json back.json");

    Netlist back = NetlistFiles.read(folder.resolve("back.json"));
    Netlist ours = NetlistFiles.read(folder.resolve("design." + extension));
    Behaviour.assertAlike(Behaviour.withPortsOf(ours, back), Samples.named(sample));
  }

  @ParameterizedTest
  @CsvSource({
    "epfl/sin.blif, blif",
    "epfl/max.blif, aig",
    "epfl/multiplier.aig, blif",
    "mcnc/alu4.blif, blif",
    "mcnc/tseng.blif, blif"
  })
  void abcProvesARoundTripEquivalent(String name, String extension) {
    Path original = External.corpus(name).toAbsolutePath();
    export(original, "design." + extension);

    assertThat(abc("cec " + original + " design." + extension)).contains("Networks are equivalent");
  }

  @Test
  void abcReadsAwkwardNamesAndHierarchy() {
    export(Samples.AWKWARD, "nested.blif", "--hierarchy");
    export(Samples.AWKWARD, "flat.aig");

    assertThat(abc("dsec -n nested.blif flat.aig")).contains("Networks are equivalent");
  }

  @Test
  void graphvizDrawsEveryCell() {
    export(Samples.AWKWARD, "design.dot", "--hierarchy");

    assertThat(External.run(folder, "dot", "-Tsvg", "design.dot"))
        .contains(">back\\slash<", ">inner&amp;&lt;b&gt;<", ">LUT14<")
        .doesNotContain("Warning");
  }

  @Test
  void aMappedDesignKeepsItsCellsAndBlockNames() throws IOException {
    Path library = External.osu018();
    Object design = "mul:width=4,stages=2";
    double area = Cli.ok("stats", design, "--liberty", library, "--json").real("area");
    for (String file : List.of("mapped.v", "mapped.blif", "mapped.json")) {
      export(design, file, "--liberty", library);
      String reader = "read_" + file.replace("mapped.", "").replaceAll("^v$", "verilog");

      assertThat(
              yosys(
                  "read_liberty -lib "
                      + library
                      + "; "
                      + reader
                      + " "
                      + file
                      + "; stat -liberty "
                      + library))
          .containsPattern("Chip area.*: " + Math.round(area) + "\\.0");
      assertThat(Cli.ok("stats", folder.resolve(file), "--liberty", library, "--json").real("area"))
          .isEqualTo(area);
    }
    Files.writeString(
        folder.resolve("sta.tcl"),
        "read_liberty "
            + library
            + "\nread_verilog mapped.v\nlink_design mul\n"
            + "create_clock -period 10 clk\nreport_checks\nexit\n");
    assertThat(External.run(folder, "sta", "-no_splash", "sta.tcl"))
        .containsPattern("\\w\\.g\\d+/Y")
        .doesNotContain("Error", "Warning");
  }

  @Test
  void rsqrtStillPassesAfterYosysRebuildsIt() {
    export("rsqrt", "rsqrt.blif");

    yosys(
        "read_blif rsqrt.blif; techmap; abc -g AND,NAND,OR,NOR,XOR,XNOR,MUX -script +strash;dc2;map;"
            + " opt_clean; write_blif rebuilt.blif");

    Cli verdict =
        Cli.ok(
            "verify",
            folder.resolve("rebuilt.blif"),
            "--model",
            "rsqrt",
            "--random",
            100_000,
            "--json");
    assertThat(verdict.integer("checked")).isGreaterThanOrEqualTo(100_000);
    assertThat(verdict.integer("mismatches")).isZero();
  }

  private void export(Object design, String file, Object... options) {
    Cli.ok(
        Stream.concat(Stream.of("export", design, "-o", folder.resolve(file)), Stream.of(options))
            .toArray());
  }

  private String icarus() {
    External.run(folder, "iverilog", "-g2012", "-o", "bench", "design.v", "bench.v");
    return External.run(folder, "vvp", "-n", "bench");
  }

  private String ghdl(String entity) {
    return External.run(folder, "ghdl", "-c", "design.vhd", "bench.vhd", "-r", entity);
  }

  private String yosys(String script) {
    return External.run(folder, "yosys", "-p", script);
  }

  private String abc(String script) {
    String printed = External.run(folder, "berkeley-abc", "-c", script);
    assertThat(printed).doesNotContain("has failed", "Skipping line", "non-driven");
    return printed;
  }
}
