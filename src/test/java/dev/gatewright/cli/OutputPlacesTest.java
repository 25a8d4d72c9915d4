package dev.gatewright.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A command that is given a bad place to write changes no file. */
class OutputPlacesTest {
  @TempDir Path folder;

  @Test
  void oneBadFileOfSeveralLeavesTheOthersAlone() throws IOException {
    Path netlist = Files.writeString(folder.resolve("add.v"), "kept");
    Path table = Files.writeString(folder.resolve("add.csv"), "kept");

    Cli.refused("export", "add", "-o", netlist, "--testbench", folder.resolve("none/tb.v"));
    Cli.refused("sweep", "add", "-o", table, "-o", folder.resolve("none/add.svg"));

    assertThat(netlist).hasContent("kept");
    assertThat(table).hasContent("kept");
  }

  @Test
  void anInputIsNotReplacedByWavesOrABench() throws IOException {
    Path rows = Files.writeString(folder.resolve("rows.csv"), "a,b\n1,2\n");
    Path design = folder.resolve("add.v");
    Cli.ok("export", "add", "-o", design);

    assertThat(Cli.refused("sim", "add", "--vectors", rows, "--vcd", rows)).contains("an input");
    assertThat(Cli.refused("power", design, "--saif", design)).contains("an input");
    Cli.refused("export", design, "-o", folder.resolve("copy.v"), "--testbench", design);

    assertThat(rows).hasContent("a,b\n1,2\n");
    assertThat(design).content().contains("module add(");
  }
}
