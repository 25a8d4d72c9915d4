package dev.gatewright.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.gatewright.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PowerCommandTest {
  /** The output glitches whenever a rises. */
  private static final String HAZARD =
      ".model h\n.inputs a\n.outputs y\n.names a n\n0 1\n.names a n y\n11 1\n.end\n";

  private static final String LIBRARY =
      """
      library(tiny) {
        time_unit : "1ns"; voltage_unit : "1V"; leakage_power_unit : "1nW";
        capacitive_load_unit(1, pf); nom_voltage : 2;
        cell(INV) {
          area : 1; cell_leakage_power : 3;
          pin(A) { direction : input; capacitance : 0.5; }
          pin(Y) {
            direction : output; function : "!A";
            timing() {
              related_pin : "A"; timing_sense : negative_unate;
              cell_rise(scalar) { values("1"); } cell_fall(scalar) { values("1"); }
              rise_transition(scalar) { values("0"); } fall_transition(scalar) { values("0"); }
            }
            internal_power() {
              related_pin : "A";
              rise_power(scalar) { values("5"); } fall_power(scalar) { values("7"); }
            }
          }
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void aHazardsTogglesAreGlitchesInTheReportAndInSaif() throws IOException {
    Path saif = folder.resolve("h.saif");
    Path vectors = write("v.csv", "a\n0\n1\n0\n1\n");
    Cli run =
        Cli.ok(
            "power",
            write("h.blif", HAZARD),
            "--vectors",
            vectors,
            "--period",
            1000,
            "--saif",
            saif,
            "--json");
    assertThat(List.of("operations", "toggles", "useful", "glitches"))
        .map(run::integer)
        .containsExactly(3L, 10L, 6L, 4L);
    assertThat(run.json("by_net", 0))
        .isEqualTo(Map.of("net", "y", "toggles", 4, "useful", 0, "glitches", 4));
    assertThat(Files.readString(saif))
        .contains(
            "(TIMESCALE 1 ns)\n(DURATION 3000)\n(INSTANCE h\n",
            "(a (T0 1000) (T1 2000) (TX 0) (TZ 0) (TC 3))",
            "(y (T0 2998) (T1 2) (TX 0) (TZ 0) (TC 4))");
  }

  @Test
  void energyAndLeakageAreAsWorkedOutFromTheLibrary() throws IOException {
    Path design =
        write(
            "c.blif",
            ".model c\n.inputs a\n.outputs y\n.gate INV A=a Y=n\n.gate INV A=n Y=y\n.end\n");
    Cli run =
        Cli.ok(
            "power",
            design,
            "--liberty",
            write("tiny.lib", LIBRARY),
            "--vectors",
            write("v.csv", "a\n0\n1\n"),
            "--period",
            10,
            "--json");
    // One fall and one rise inside the cells, and a and n each take 0.5 pF * (2 V)^2 / 2.
    double energy = (7 + 5 + 2 * 1) * 1e-12;
    assertThat(run.real("energy_per_operation")).isCloseTo(energy, withinPercentage(1e-6));
    assertThat(run.real("leakage")).isCloseTo(6e-9, withinPercentage(1e-6));
    assertThat(run.real("power")).isCloseTo(energy / 10e-9 + 6e-9, withinPercentage(1e-6));
  }

  @Test
  void blocksAddUpAndDelaysChangeOnlyTheGlitches() {
    Cli unit = Cli.ok("power", "mul:width=6", "--random", 100, "--json");
    Cli effort = Cli.ok("power", "mul:width=6", "--random", 100, "--delays", "effort", "--json");
    assertThat(effort.integer("useful")).isEqualTo(unit.integer("useful"));
    assertThat(effort.integer("glitches")).isPositive().isNotEqualTo(unit.integer("glitches"));
    long sum = unit.integer("input_nets", "toggles");
    for (int block = 0; block < ((List<?>) unit.json("by_block")).size(); block++) {
      sum += unit.integer("by_block", block, "toggles");
    }
    assertThat(sum).isEqualTo(unit.integer("toggles"));
  }

  @Test
  void aClockTogglesUsefullyTwiceInEachCycle() {
    Cli run = Cli.ok("power", "add:width=2,stages=1", "--random", 50, "--json");
    assertThat(run.json("by_net", 0))
        .isEqualTo(Map.of("net", "clk", "toggles", 100, "useful", 100, "glitches", 0));
  }

  @Test
  void oneVectorIsNoOperation() {
    assertThat(Cli.refused("power", "add:width=2", "--random", 1)).contains("at least two");
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
