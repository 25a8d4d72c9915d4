package dev.gatewright.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Verilog statements that stand for several cells at once. */
class VerilogListsTest {
  @TempDir Path folder;

  @Test
  void oneBlockMaySetEveryRegisterAsAbcWritesIt() throws IOException {
    Path file = shiftRegister("m <= d; q <= m;");

    assertThat(Cli.ok("verify", file, "--expect", "q = d").out()).contains("latency 2");
    assertThat(Cli.ok("stats", file).err()).isEmpty();
  }

  @Test
  void statementsWhoseOrderMattersAreLeftToYosys() throws IOException {
    for (String body : new String[] {"m = d; q <= m;", "q <= m; q <= d;"}) {
      assertThat(Cli.run("stats", shiftRegister(body)).err()).contains("not structural Verilog");
    }
  }

  @Test
  void anArrayOfPrimitivesSplitsBusesAndSharesBits() throws IOException {
    String ports = "module m(input [3:0] a, input en, output [3:0] y); ";
    Path good =
        Files.writeString(folder.resolve("good.v"), ports + "nand g[3:0] (y, a, en); endmodule");
    Path bad =
        Files.writeString(folder.resolve("bad.v"), ports + "nand g[2:0] (y, a, en); endmodule");

    assertThat(Cli.ok("verify", good, "--expect", "y = ~(a & {4{en}})").err()).isEmpty();
    assertThat(Cli.refused("stats", bad))
        .contains("bad.v:1: a terminal of nand must be 1 or 3 bits");
  }

  private Path shiftRegister(String body) throws IOException {
    return Files.writeString(
        folder.resolve("shift.v"),
        "module s(input clock, d, output reg q); reg m;\nalways @ (posedge clock) begin "
            + body
            + " end\nendmodule");
  }
}
