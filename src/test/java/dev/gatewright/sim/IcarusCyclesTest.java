package dev.gatewright.sim;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.io.NetlistFiles;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.testing.Cli;
import dev.gatewright.testing.External;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Outputs row by row against Icarus, on Verilog that none of our code wrote. */
class IcarusCyclesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"alu4", "s298", "tseng"})
  void mcncCircuits(String name) throws IOException {
    Path blif = Files.copy(External.corpus("mcnc/" + name + ".blif"), folder.resolve("dut.blif"));
    yosys("read_blif dut.blif; setundef -zero -init; write_verilog -noattr dut.v");
    Netlist netlist = NetlistFiles.read(blif);
    List<List<String>> rows = Icarus.randomRows(netlist, 100, "01");
    Path expected = Icarus.run(folder.resolve("dut.v"), netlist, rows, 10, false);
    for (String engine : List.of("event", "fast")) {
      assertPasses(100, blif, expected, "--init", "0", "--engine", engine);
    }
  }

  @Test
  void theProcessorThroughYosysFollowsItsSourceUnknownsIncluded() throws IOException {
    Path source = Files.copy(Path.of("netlists/cpu.v"), folder.resolve("cpu.v"));
    yosys("read_verilog cpu.v; synth -flatten -top cpu; write_blif fresh.blif");
    Random random = new Random(3);
    List<List<String>> rows = new ArrayList<>();
    for (int row = 0; row < 1500; row++) {
      rows.add(List.of(row % 700 == 0 ? "0" : "1", Integer.toBinaryString(1 + random.nextInt(40))));
    }
    Path kept = Path.of("netlists/cpu.blif");
    Path expected = Icarus.run(source, NetlistFiles.read(kept), rows, 10, false);
    assertThat(Files.readString(expected)).contains("0bxxxxxxxx");
    assertPasses(1500, folder.resolve("fresh.blif"), expected);
    assertDivisors(Cli.ok("sim", kept, "--vectors", expected).out());
    Path faulty = folder.resolve("faulty.blif");
    Files.writeString(faulty, Files.readString(kept).replaceFirst("_DFF_PN0_", "_DFF_PN1_"));
    Cli.run("sim", faulty, "--vectors", expected).expect(1);
  }

  @Test
  void everyKindOfRegisterAndATriStateBus() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("dut.v"),
            """
            module dut(input clk, input other_clk, input [7:0] c, input [3:0] d,
                       output reg [7:0] q, output bus);
              reg [7:0] r; // Registered, so that no control races with its data in Icarus.
              reg half = 0;
              initial r = 0;
              always @(posedge clk) begin r <= c; half <= ~half; end
              always @(posedge clk) if (c[0]) q[0] <= d[0];
              always @(posedge other_clk) if (c[1]) q[1] <= 1; else if (c[2]) q[1] <= q[0];
              always @(negedge clk) q[2] <= q[0] ^ d[1];
              always @(posedge clk or posedge c[3]) if (c[3]) q[3] <= 0; else q[3] <= d[2];
              always @(negedge clk or negedge r[4]) if (!r[4]) q[4] <= 1; else q[4] <= d[3];
              always @* if (clk) q[5] = d[0];
              always @* if (!clk) q[6] = q[5];
              always @(posedge half) q[7] <= d[1];
              assign bus = r[6] ? d[0] : 1'bz;
              assign bus = c[7] ? d[1] : 1'bz;
            endmodule
            """);
    yosys("read_verilog dut.v; proc; tribuf; opt; techmap; opt_clean; write_blif dut.blif");
    Path blif = folder.resolve("dut.blif");
    Netlist netlist = NetlistFiles.read(blif);
    Path expected = Icarus.run(source, netlist, Icarus.randomRows(netlist, 300, "01"), 10, false);
    // Icarus takes the clock's first fall, from x, for an edge. Those rows are left unchecked.
    List<String> lines = new ArrayList<>(Files.readAllLines(expected));
    for (int line = 1; line <= 2; line++) {
      lines.set(line, lines.get(line).replaceFirst("(,[^,]*){2}$", ",,"));
    }
    assertThat(String.join("\n", lines)).contains(",0bz", ",0bx");
    assertPasses(298, blif, Files.write(expected, lines));
  }

  private void yosys(String script) {
    External.run(folder, "yosys", "-q", "-p", script);
  }

  private static void assertPasses(int rows, Path design, Path vectors, String... options) {
    List<Object> words = new ArrayList<>(List.of("sim", design, "--vectors", vectors, "--check"));
    words.addAll(List.of(options));
    assertThat(Cli.ok(words.toArray()).out().replace(",", "")).startsWith(rows + " of " + rows);
  }

  /** The columns are rst_n, in, reading, out and done. */
  private static void assertDivisors(String table) {
    BigInteger divisor = BigInteger.ZERO;
    int results = 0;
    for (String[] row : table.lines().skip(1).map(line -> line.split(",")).toList()) {
      if (row[4].equals("1")) {
        assertThat(row[3]).isEqualTo(divisor.toString());
        divisor = BigInteger.ZERO;
        results++;
      }
      if (row[2].equals("1")) {
        divisor = row[0].equals("0") ? BigInteger.ZERO : divisor.gcd(new BigInteger(row[1]));
      }
    }
    assertThat(results).isGreaterThan(10);
  }
}
