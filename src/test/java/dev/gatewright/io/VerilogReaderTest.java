package dev.gatewright.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.InputException;
import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Clocks;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.sim.EventSimulator;
import dev.gatewright.testing.Cli;
import dev.gatewright.testing.External;
import dev.gatewright.testing.PlainEvaluator;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerilogReaderTest {
  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();

  @Test
  void readsPrimitivesWithAndWithoutNames() throws IOException {
    Netlist netlist =
        read(
            """
            // As the ISCAS-85 files are written.
            module c (N1, N2, N3, N4, N5);
            input N1, N2,
                  N3;
            output N4, N5;
            nand NAND3_1 (t, N1, N2, N3), (u, N1, N1);
            xor (N4, t, u);
            not (N5, spare, t);
            endmodule
            """);

    assertThat(typeNames(netlist)).containsExactly("NAND3", "NAND", "XOR", "NOT", "NOT");
    assertThat(netlist.cellName(0)).contains("NAND3_1");
    assertThat(outputs(netlist, 1, 1, 0)).containsExactly(1L, 0L);
    assertThat(warnings).isEmpty();
  }

  @Test
  void gathersEscapedBitsIntoBuses() throws IOException {
    Netlist netlist =
        read(
            """
            module top (\\a[1] , \\a[0] , \\y.z );
              input \\a[1] , \\a[0] ; output \\y.z ;
              assign \\y.z  = \\a[1]  & ~\\a[0] ;
            endmodule
            """);

    assertThat(netlist.input("a").width()).isEqualTo(2);
    assertThat(netlist.output("y.z").width()).isEqualTo(1);
    assertThat(outputs(netlist, 2)).containsExactly(1L);
  }

  @Test
  void takesTypicalDelaysInTheUnitOfTheirModule() throws IOException {
    Netlist netlist =
        read(
            """
            `timescale 1ns / 1ps
            module top (input a, output x, y, z);
              not #(1:2:3, 4.5) (x, a);
              assign #3 y = a;
              slow s (z, a);
            endmodule
            `timescale 100ps / 1ps
            module slow (output y, input a); buf #5 (y, a); endmodule
            """);

    assertThat(
            IntStream.range(0, 3).mapToObj(cell -> netlist.type(cell).statedDelay().orElseThrow()))
        .containsExactly(
            new CellType.StatedDelay(2, 4.5, "ns"),
            new CellType.StatedDelay(3, 3, "ns"),
            new CellType.StatedDelay(500, 500, "ps"));
  }

  @Test
  void aDelayMayBeAMacroOrAParameter() throws IOException {
    Netlist netlist =
        read(
            """
            `define SLOW 7 // in any unit
            module top (input a, b, output x, y);
              parameter FAST = 2;
              wire #FAST t = a ^ b;
              nand #(`SLOW, FAST) (x, t, b);
              other o (y, a);
            endmodule
            module other (output y, input FAST); assign y = FAST; endmodule
            """);

    assertThat(netlist.type(0).statedDelay()).contains(new CellType.StatedDelay(2, 2));
    assertThat(netlist.type(1).statedDelay()).contains(new CellType.StatedDelay(7, 2));
    assertThat(netlist.output("y").net(0)).isEqualTo(netlist.input("a").net(0));
  }

  @Test
  void assignmentsFollowVerilogsRulesForWidthAndPrecedence() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("source.v"),
            """
            module top (input [3:0] a, input [0:1] b, input s, output [5:0] wide, mixed,
                        output [3:0] joined, output [2:0] tests, output driven);
              supply1 high;
              assign wide = ~a ^~ b, mixed = s ? a | b & 'd6 : {2{b[0:1], high}} ^ 6 'o 5_2;
              assign {joined[0], joined[3:1]} = {~a[3:2], !b, ~&a};
              assign tests = {a && b || !s, ^~a, a[0] ? s : b ? 1'b0 : a[1]};
              assign driven = s ? a[0] : b[1] ? a[1] : 1'bz;
              notif0 (driven, a[2], s | b[1]);
            endmodule
            """);

    Cli run =
        Cli.ok(
            "export",
            source,
            "-o",
            folder.resolve("unused.v"),
            "--testbench",
            folder.resolve("bench.v"));
    External.run(folder, "iverilog", "-o", "bench", "source.v", "bench.v");

    assertThat(run.err()).isEmpty();
    assertThat(External.run(folder, "vvp", "-n", "bench")).contains("PASS");
  }

  @Test
  void xSpreadsAsTheExpressionIsWritten() throws IOException {
    Netlist netlist = read("module top (input s, a, output y); assign y = s ? a : s; endmodule");
    EventSimulator simulator = EventSimulator.of(netlist);

    simulator.set(netlist.input("s").net(0), Bit.X);
    simulator.set(netlist.input("a").net(0), Bit.ZERO);
    simulator.settle();

    assertThat(simulator.value(netlist.output("y").net(0))).isEqualTo(Bit.X);
  }

  @Test
  void knowsTheSwitchLevelFlipFlopOfIscas89() throws IOException {
    Netlist netlist =
        read(
            """
            module dff (CK, Q, D);
            input CK, D; output Q;
              wire NM, NCK; trireg NQ, M;
              nmos (M, D, NCK); not (NM, M); nmos (NQ, NM, CK); not (Q, NQ); not (NCK, CK);
            endmodule
            module s (CK, G0, G1); input CK, G0; output G1; dff DFF_0 (CK, G1, G0); endmodule
            """);

    assertThat(typeNames(netlist)).containsExactly("DFF");
    assertThat(Clocks.of(netlist).ports()).extracting(Port::name).containsExactly("CK");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          and (y, a[0], a[1]); not (y, a[0]); | net y has two drivers
          assign y = a[2];                    | a is not declared with bit 2
          and (y, a, a);                      | must be one bit wide
          input b;                            | b is not in the port list
          NAND9 g (.A(a[0]), .Y(y));          | NAND9 is defined nowhere
          top again (a, y);                   | top contains itself
          \\$_NOT_ g (.I(a[0]), .Y(y));       | has no pin I; valid: A, Y
          wire [9999999:0] w;                 | 1,048,576 bits
          /* unfinished                       | has no end
          """)
  void refusesAFaultAtItsLine(String statement, String cause) {
    assertThatThrownBy(
            () -> read("module top (input [1:0] a, output y);\n" + statement + "\nendmodule"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("top.v:2: ")
        .hasMessageContaining(cause);
  }

  @Test
  void aDesignThatNoHeapCouldHoldIsRefusedUnexpanded() {
    String text =
        "module top; part "
            + "x".repeat(4_000_000)
            + " (); endmodule\n"
            + "module part; wire [249999:0] w; endmodule";

    assertThatThrownBy(() -> read(text))
        .hasMessageContaining("top.v:1: too large for Java's memory");
  }

  private Netlist read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("top.v"), text);
    return NetlistFiles.read(file, ReadOptions.defaults().withWarnings(warnings::add));
  }

  private static List<String> typeNames(Netlist netlist) {
    return IntStream.range(0, netlist.cellCount()).mapToObj(c -> netlist.type(c).name()).toList();
  }

  private static List<Long> outputs(Netlist netlist, long... inputs) {
    BigInteger[] values =
        Arrays.stream(inputs).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new);
    return PlainEvaluator.outputs(netlist, values).stream().map(BigInteger::longValue).toList();
  }
}
