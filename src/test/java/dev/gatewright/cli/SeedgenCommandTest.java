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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SeedgenCommandTest {
  /** Both benches print r once a cycle, before the clock rises, while x counts up. */
  private static final String VHDL_BENCH =
      """
      library ieee;
      use ieee.std_logic_1164.all;
      use ieee.numeric_std.all;
      use std.textio.all;
      entity bench is end;
      architecture sweep of bench is
        signal clk : std_logic := '0';
        signal x : std_logic_vector(@N - 1 downto 0);
        signal r : std_logic_vector(@TOP downto 0);
      begin
        unit : entity work.seed port map (@CLOCK x => x, r => r);
        process
          variable text : line;
        begin
          for i in 0 to @CYCLES - 1 loop
            x <= std_logic_vector(to_unsigned(i mod 2 ** @N, @N));
            clk <= '0';
            wait for 1 ns;
            write(text, to_integer(unsigned(r)));
            writeline(output, text);
            clk <= '1';
            wait for 1 ns;
          end loop;
          wait;
        end process;
      end;
      """;

  private static final String VERILOG_BENCH =
      """
      module bench;
        reg clk = 0;
        reg [@N - 1:0] x;
        wire [@TOP:0] r;
        integer i;
        seed unit(@CLOCK .x(x), .r(r));
        initial for (i = 0; i < @CYCLES; i = i + 1) begin
          x = i;
          clk = 0;
          #1 $display("%0d", r);
          clk = 1;
          #1;
        end
      endmodule
      """;

  @TempDir Path folder;

  record Request(String f, int n, int g, String options, int latency) {
    void write(Path file) {
      String flags = "seedgen -f " + f + " -n " + n + " -g " + g + " " + options;
      Cli.ok(Stream.concat(Stream.of(flags.split(" ")), Stream.of("--output", file)).toArray());
    }

    String bench(String template, String clockConnection) {
      return template
          .replace("@N", String.valueOf(n))
          .replace("@TOP", String.valueOf(n + g))
          .replace("@CYCLES", String.valueOf((1 << n) + latency))
          .replace("@CLOCK", latency > 0 ? clockConnection : "");
    }

    List<String> expected() {
      return IntStream.range(0, 1 << n)
          .mapToDouble(x -> Math.pow(1 + Math.scalb(1.0 * x, -n), f.equals("r") ? -1 : -0.5))
          .mapToObj(exact -> String.valueOf(Math.round(Math.scalb(exact, n + g))))
          .toList();
    }
  }

  static List<Request> requests() {
    List<Request> requests = new ArrayList<>();
    for (String offsets : List.of("", "-o n ")) {
      requests.add(new Request("r", 2, 1, offsets, 0));
      requests.add(new Request("s", 2, 4, offsets + "-r i", 1));
      requests.add(new Request("r", 9, 3, offsets + "-r o", 1));
      requests.add(new Request("s", 8, 2, offsets + "-r b", 2));
    }
    requests.add(new Request("r", 13, 4, "-o n", 0));
    return requests;
  }

  @ParameterizedTest
  @MethodSource("requests")
  void vhdlIsRightOnEveryInputInGhdl(Request request) throws IOException {
    request.write(folder.resolve("seed.vhd"));
    Files.writeString(folder.resolve("bench.vhd"), request.bench(VHDL_BENCH, "clk => clk,"));
    assertThat(External.run(folder, "ghdl", "-a", "seed.vhd", "bench.vhd")).isEmpty();
    String printed = External.run(folder, "ghdl", "--elab-run", "bench");
    assertThat(printed.lines().skip(request.latency()).toList()).isEqualTo(request.expected());
  }

  @ParameterizedTest
  @MethodSource("requests")
  void verilogIsRightOnEveryInputInIcarus(Request request) throws IOException {
    request.write(folder.resolve("seed.v"));
    Files.writeString(folder.resolve("bench.v"), request.bench(VERILOG_BENCH, ".clk(clk),"));
    assertThat(External.run(folder, "iverilog", "-g2001", "-Wall", "seed.v", "bench.v")).isEmpty();
    String printed = External.run(folder, "vvp", "a.out");
    assertThat(printed.lines().skip(request.latency()).toList()).isEqualTo(request.expected());
  }

  @Test
  void bothLanguagesSynthesize() {
    Request request = new Request("s", 5, 3, "-o n -r b", 2);
    request.write(folder.resolve("seed.vhd"));
    request.write(folder.resolve("seed.v"));
    assertThat(External.run(folder, "ghdl", "--synth", "seed.vhd", "-e", "seed"))
        .contains("rising_edge");
    String script = "read_verilog seed.v; synth -noabc; check -assert; stat";
    assertThat(External.run(folder, "yosys", "-p", script))
        .contains("$_DFF_P_")
        .doesNotContain("$_DLATCH");
  }

  @Test
  void defaultsAreThoseOfThePaper() {
    assertThat(Cli.ok("seedgen", "-f", "r", "-n", 3).out())
        .contains("entity seed is", "r : out std_logic_vector(4 downto 0)", "\"1\" when \"110\"")
        .doesNotContain("clk");
    Cli root = Cli.ok("seedgen", "-f", "s", "-n", 8, "--verilog", "--json");
    assertThat(root.json("design"))
        .isEqualTo("seed:f=rsqrt,n=8,g=2,offsets=positive,registers=none");
    assertThat(root.integer("table_width")).isEqualTo(6);
    assertThat((String) root.json("source")).contains("module seed");
  }

  @ParameterizedTest
  @CsvSource({
    "-f q -n 4, r for 1/x",
    "-f r -n 17, valid: 2..16",
    "-f r -n 1, valid: 2..16",
    "-f s -n 4 -g 1, valid: 2..4",
    "-f r -n 4 -g 5, valid: 1..4",
    "-f r -n 4 -o seed.vhd, use --output",
    "-f r -n 4 -r x, b for both",
    "-f r -n 4 --verilog --output seed.vhd, drop --verilog",
    "-n 4, -f"
  })
  void badFlagsSayWhatIsAllowed(String flags, String remedy) {
    assertThat(Cli.refused((Object[]) ("seedgen " + flags).split(" "))).contains(remedy);
  }
}
