package dev.gatewright.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.testing.External;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlifCorpusTest {
  /** The figures are ABC's {@code print_stats}. */
  @ParameterizedTest
  @CsvSource({
    "epfl/adder.blif, 1020, 255, 0",
    "epfl/multiplier.blif, 27062, 274, 0",
    "epfl/sqrt.blif, 24618, 5058, 0",
    "epfl/div.blif, 57247, 4372, 0",
    "epfl/sin.blif, 5416, 225, 0",
    "epfl/log2.blif, 32060, 444, 0",
    "epfl/max.blif, 2865, 287, 0",
    "mcnc/alu4.blif, 1522, 7, 0",
    "mcnc/des.blif, 1591, 6, 0",
    "mcnc/tseng.blif, 1046, 13, 385",
    "mcnc/s298.blif, 1930, 15, 8"
  })
  void hasTheGatesAndDepthThatAbcReports(String name, int gates, int depth, int registers) {
    List<String> warnings = new ArrayList<>();
    Netlist netlist =
        NetlistFiles.read(
            External.corpus(name), ReadOptions.defaults().withWarnings(warnings::add));

    assertThat(netlist.count(CellType.Kind.GATE)).isEqualTo(gates);
    assertThat(netlist.count(CellType.Kind.REGISTER)).isEqualTo(registers);
    assertThat(IntStream.range(0, netlist.netCount()).map(netlist.order()::level).max())
        .hasValue(depth);
    assertThat(warnings).isEmpty();
  }
}
