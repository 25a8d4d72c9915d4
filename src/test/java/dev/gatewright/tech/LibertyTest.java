package dev.gatewright.tech;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.gatewright.InputException;
import dev.gatewright.analysis.StaticTiming;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.testing.Breadboard;
import dev.gatewright.testing.Libraries;
import dev.gatewright.testing.PlainEvaluator;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibertyTest {
  private static final Liberty ODD = Liberty.read(Libraries.resource("odd.lib"));

  @TempDir Path folder;

  /** Bit r of a table is the output for A, B, C = the bits of r, lowest first. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '#',
      value = {
        "A B + C; 0xf8",
        "A * (B | C); 0xa8",
        "A & B ^ C; 0x28",
        "A + B ^ C; 0xbe",
        "(A + B)' C; 0x10",
        "!A B' !!C; 0x10",
        "A (B) !C; 0x08",
        "A & 1 | 0; 0xaa"
      })
  void operatorsBindAsTheFormatSays(String function, int table) throws IOException {
    CellType type =
        read(cell("pin (Y) { direction : output; function : \"" + function + "\"; }"))
            .cell("X")
            .orElseThrow();
    Netlist netlist = new Breadboard("a b c", "y").cell(type, "a b c y").netlist();
    for (int row = 0; row < 8; row++) {
      int bits = row;
      BigInteger[] inputs =
          IntStream.range(0, 3)
              .mapToObj(pin -> BigInteger.valueOf(bits >> pin & 1))
              .toArray(BigInteger[]::new);
      assertThat(PlainEvaluator.outputs(netlist, inputs).get(0)).isEqualTo(table >> row & 1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          area : wide;                                          | area needs a number, not 'wide'
          area : NaN;                                           | area needs a number
          area : -1;                                            | cannot be negative
          area 3;                                               | expected ':' or '(' after 'area'
          /* area : 3;                                          | this comment never ends
          area : "3;                                            | this string never ends
          include_file (more.lib);                              | include_file is not followed
          pin (A) { direction : input; }                        | pin 'A' is defined twice
          pin (Y) { direction : up; }                           | valid: input, output
          pin (Y) { capacitance : 1; }                          | pin 'Y' lacks direction
          bus (Y) { bus_type : word; }                          | no bus type is named 'word'
          ff (S, SN) { next_state : A; }                        | lacks clocked_on
          OUT function : "A & D"; }                             | cell 'X' has no pin 'D'
          OUT function : "(A & B"; }                            | lacks a ')'
          OUT function : "A &"; }                               | lacks an operand
          OUT function : "A)"; }                                | has a stray ')'
          ARC timing_type : soon; } }                           | unknown timing_type 'soon'
          ARC cell_rise (other) { values ("1"); } } }           | no table template is named 'other'
          ARC cell_rise (t) { values ("1, 2, 3"); } } }         | 3 values, but its indices call for 2
          ARC cell_rise (t) { index_1 ("2, 2"); values ("1, 2"); } } }      | rising order
          ARC related_pin : D; cell_rise (t) { values ("1, 2"); } } }       | has no pin 'D'
          ARC timing_sense : up; cell_rise (t) { values ("1, 2"); } } }     | valid: positive_unate
          """)
  void faultsAreNamedWithTheirLine(String statement, String message) {
    String text =
        statement
            .replace("ARC", "OUT function : A; timing () { related_pin : A;")
            .replace("OUT", "pin (Y) { direction : output;");
    assertThatThrownBy(() -> read(cell(text)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("cells.lib:4: ")
        .hasMessageContaining(message);
  }

  @Test
  void refusesWhatIsNoLibrary() {
    assertThatThrownBy(() -> read("")).hasMessageContaining(":1: expected a Liberty 'library'");
    assertThatThrownBy(() -> read("\nmodule m;")).hasMessageContaining(":2: expected a Liberty");
    assertThatThrownBy(() -> read("library (l) { }")).hasMessageContaining("lacks cell");
    assertThatThrownBy(() -> read("library (l) {\n cell (a) {\n"))
        .hasMessageContaining("'}' of the cell group on line 2 but found the end of the file");
    assertThatThrownBy(() -> read("library (l) { time_unit : 1kg; }")).hasMessageContaining("1ps");
    assertThatThrownBy(() -> read("library (l) {" + "g () {".repeat(100_000)))
        .hasMessageContaining("nest over");
    String deep = "pin (Y) { direction : output; function : \"" + "(".repeat(100_000) + "\"; }";
    assertThatThrownBy(() -> read(cell(deep))).hasMessageContaining("nests over");
  }

  @Test
  void readsAGzippedUtf16FileWithCarriageReturns() throws IOException {
    Path file = folder.resolve("toy.lib.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(Files.readString(Libraries.TOY).replace("\n", " \r\n").getBytes(UTF_16));
    }
    Netlist netlist = new Breadboard("a b", "y").cell(Gate.XOR, "a b y").netlist();
    assertThat(delay(Liberty.read(file), netlist))
        .isPositive()
        .isEqualTo(delay(Libraries.toy(), netlist));
  }

  @Test
  void laterFilesAreConvertedToTheUnitsOfTheFirst() {
    Liberty both = Liberty.read(List.of(Libraries.resource("odd.lib"), Libraries.TOY));
    Netlist netlist = new Breadboard("a", "y").cell(type(both, "BUF"), "a y").netlist();
    double picoseconds = delay(Libraries.toy().withInputSlew(30).withOutputLoad(5), netlist);
    assertThat(both.timeUnit()).isEqualTo("100ps");
    assertThat(both.loadUnit()).isEqualTo("pF");
    assertThat(delay(both.withInputSlew(0.3).withOutputLoad(0.005), netlist))
        .isCloseTo(picoseconds / 100, withinPercentage(1e-6));
  }

  @Test
  void tablesMayBeScalarThreeDimensionalOrALine() {
    Netlist netlist = new Breadboard("a b c", "y").cell(type(ODD, "SHAPES"), "a b c y").netlist();
    Arcs arcs = ODD.withInputSlew(3).withOutputLoad(0.5).arcs(netlist);
    assertThat(arcs.delay(0, 0, 0, Edge.RISE, Edge.RISE)).isEqualTo(7);
    assertThat(arcs.delay(0, 0, 0, Edge.FALL, Edge.RISE)).isNaN();
    // 100 + 10 * slew + load, with the slew beyond the last point.
    assertThat(arcs.delay(0, 1, 0, Edge.RISE, Edge.RISE)).isEqualTo(130.5);
    assertThat(arcs.delay(0, 2, 0, Edge.FALL, Edge.FALL)).isEqualTo(2 + 4 * 0.5);
  }

  @Test
  void bundlesAndBusesBecomePins() {
    CellType twin = type(ODD, "TWIN");
    assertThat(twin.inputs()).containsExactly("A0", "A1");
    assertThat(
            new Breadboard("a b", "y z")
                .cell(twin, "a b y z")
                .start()
                .outputsAfter("z", "a=0 b=1", "b=0"))
        .isEqualTo("01");
    assertThat(type(ODD, "RAM").inputs()).containsExactly("CK", "A[2]", "A[1]", "A[0]");
    assertThat(ODD.isSupplyPin("TWIN", "VDD")).isTrue();
    assertThat(ODD.isSupplyPin("TWIN", "A0")).isFalse();
  }

  @Test
  void aMemoryIsABlackBoxWithAreaAndTimes() {
    CellType ram = type(ODD, "RAM");
    Netlist netlist = new Breadboard("ck a", "").cell(ram, "ck q a a q").netlist();
    assertThat(ram.kind()).isEqualTo(CellType.Kind.BLACK_BOX);
    assertThat(ODD.area(ram)).isEqualTo(900);
    assertThat(StaticTiming.of(netlist, ODD).minimumPeriod()).isEqualTo(8 + 1.5);
  }

  @Test
  void aClockGateHoldsItsEnableWhileTheClockIsHigh() {
    Breadboard board = new Breadboard("ck e te", "g").cell(type(ODD, "GATE"), "ck e te g").start();
    assertThat(
            board.outputsAfter(
                "g", "ck=0 e=1 te=0", "ck=1", "e=0", "ck=0", "ck=1", "te=1", "ck=0", "ck=1"))
        .isEqualTo("01100001");
  }

  @Test
  void presetWinsWhereTheLibrarySaysSo() {
    Breadboard board =
        new Breadboard("ck d r s", "q").cell(type(ODD, "SETWINS"), "ck d r s q").start();
    assertThat(board.outputsAfter("q", "ck=0 d=1 r=1 s=0", "s=1", "s=0", "r=0", "ck=1"))
        .isEqualTo("01001");
  }

  @Test
  void energiesAreInJoulesAndWatts() {
    CellType cell = type(ODD, "POWERED");
    Breadboard board = new Breadboard("a", "y").cell(cell, "a m").cell(cell, "m y");
    Energies energies = ODD.energies(board.netlist());
    int middle = board.net("m");
    // 0.25 pF at 2 V. The driver's two conditions average 3 pJ, its second supply adds 1, and the
    // reading pin 0.5.
    assertThat(energies.switching(middle)).isCloseTo(0.5e-12, withinPercentage(1e-6));
    assertThat(energies.rise(middle)).isCloseTo(4.5e-12, withinPercentage(1e-6));
    assertThat(energies.fall(middle)).isCloseTo(1e-12, withinPercentage(1e-6));
    assertThat(energies.leakage(0)).isCloseTo(20e-6, withinPercentage(1e-6));
  }

  @Test
  void aNetlistMustBeMappedBeforeItIsTimed() {
    Netlist netlist = new Breadboard("a b", "y").cell(Gate.AND, "a b y").netlist();
    assertThatThrownBy(() -> StaticTiming.of(netlist, ODD))
        .hasMessageContaining("odd.lib: has no cell AND");
  }

  private static CellType type(Liberty library, String name) {
    return library.cell(name).orElseThrow();
  }

  private static double delay(Liberty library, Netlist netlist) {
    return StaticTiming.of(library.map(netlist), library).delay();
  }

  /** A library whose fourth line is the statement. */
  private static String cell(String statement) {
    return """
        library (l) {
          lu_table_template (t) { variable_1 : input_net_transition; index_1 (1, 2); }
          cell (X) { pin (A, B, C) { direction : input; }
          %s
        } }
        """
        .formatted(statement);
  }

  private Liberty read(String text) throws IOException {
    return Liberty.read(Files.writeString(folder.resolve("cells.lib"), text));
  }
}
