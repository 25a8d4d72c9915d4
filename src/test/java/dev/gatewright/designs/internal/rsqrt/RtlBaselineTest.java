package dev.gatewright.designs.internal.rsqrt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.testing.Cli;
import dev.gatewright.testing.External;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RtlBaselineTest {
  @Test
  void theCascadeHalvesWhatYosysMakesOfFaithfulRtl(@TempDir Path folder) throws IOException {
    Files.copy(Path.of("netlists/rsqrt_rtl.v"), folder.resolve("rtl.v"));
    External.run(
        folder,
        "yosys",
        "-q",
        "-p",
        "read_verilog rtl.v; synth -flatten -noabc;"
            + " abc -g AND,NAND,OR,NOR,XOR,XNOR,MUX -script +strash;dc2;map; opt_clean -purge;"
            + " write_blif rtl.blif");
    Path blif = folder.resolve("rtl.blif");
    String ours = "rsqrt:specials=none,mul=booth,adder=arrival";
    Cli accuracy = Cli.ok("accuracy", blif, "--model", ours, "--random", 50_000, "--json");
    assertThat(accuracy.real("max_ulp")).isBetween(0.5, 0.649);
    Cli baseline = Cli.ok("stats", blif, "--json");
    Cli cascade = Cli.ok("stats", ours, "--json");
    assertThat(cascade.integer("gates")).isLessThan(baseline.integer("gates") / 2);
    assertThat(cascade.integer("depth")).isLessThan(baseline.integer("depth") / 2);
  }
}
