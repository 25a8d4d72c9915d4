package dev.gatewright.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.analysis.Statistics;
import dev.gatewright.designs.Catalogue;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Sketch;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A full adder is two XOR gates and a multiplexer; a half adder is an XOR and an AND. */
class TextbookCountsTest {
  @ParameterizedTest
  @ValueSource(ints = {8, 16, 64, 256})
  void prefixGraphsHaveTheirCellsAndLevels(int n) {
    int log = Integer.numberOfTrailingZeros(n);
    assertGraph(AdderArchitecture.RIPPLE, n, n - 1, n - 1);
    assertGraph(AdderArchitecture.SKLANSKY, n, n / 2 * log, log);
    assertGraph(AdderArchitecture.BRENT_KUNG, n, 2 * n - 2 - log, 2 * log - 2);
    assertGraph(AdderArchitecture.KOGGE_STONE, n, n * log - n + 1, log);
    assertGraph(AdderArchitecture.HAN_CARLSON, n, n / 2 * log, log + 1);
  }

  @Test
  void aRippleAdderIsOneFullAdderABit() {
    Netlist adder = Catalogue.build("add:width=32,carry_in=true").netlist();
    assertThat(adders(adder, "")).containsExactly(32, 0);
    assertThat(adder.cellCount()).isEqualTo(3 * 32);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 8, 13, 32})
  void arrayAndDaddaMultipliersHaveTheirAdders(int n) {
    Netlist array = Catalogue.build("mul:arch=array,width=" + n).netlist();
    assertThat(count(array, "partial_products", Gate.AND)).isEqualTo(n * n);
    assertThat(adders(array, "")).containsExactly(n * (n - 2), n);
    Netlist dadda = Catalogue.build("mul:arch=dadda,width=" + n).netlist();
    assertThat(adders(dadda, "reduction")).containsExactly(n * n - 4 * n + 3, n - 1);
    assertThat(sketch(dadda, Sketch.CarryGraph.class).width()).isEqualTo(2 * n - 2);
  }

  @Test
  void anEightBitWallaceTreeHasItsAdders() {
    Netlist wallace = Catalogue.build("mul:arch=wallace,width=8").netlist();
    assertThat(adders(wallace, "reduction")).containsExactly(38, 15);
    assertThat(sketch(wallace, Sketch.CarryGraph.class).width()).isEqualTo(11);
  }

  @ParameterizedTest
  @CsvSource({
    "mul:arch=array, 8, 8 7 6 5 4 3 2",
    "mul:arch=wallace, 8, 8 6 4 3 2",
    "mul:arch=dadda, 16, 16 13 9 6 4 3 2",
    "'mul:arch=booth,signed=true', 16, 9 6 4 3 2",
    "square:mul=dadda, 16, 9 6 4 3 2"
  })
  void dotDiagramsShrinkStageByStage(String entry, int width, String heights) {
    Netlist netlist = Catalogue.build(entry + ",width=" + width).netlist();
    assertThat(sketch(netlist, Sketch.Dots.class).stages())
        .map(stage -> Collections.max(stage).toString())
        .containsExactly(heights.split(" "));
  }

  @ParameterizedTest
  @CsvSource({"2, 23, 5", "3, 12, 3", "4, 8, 3", "24, 1, 1"})
  void anAndTreeHasTheFewestGatesAndLevels(int fanIn, int gates, int depth) {
    Statistics tree = Statistics.of(Catalogue.build("and-tree:width=24,fanin=" + fanIn).netlist());
    assertThat(tree.gates()).isEqualTo(gates);
    assertThat(tree.depth()).hasValue(depth);
  }

  @Test
  void aBarrelShifterHasOneMultiplexerForEachBitAndLevel() {
    assertThat(count(Catalogue.build("shift:width=32,mode=rotate").netlist(), "", Gate.MUX))
        .isEqualTo(32 * 5);
  }

  private static void assertGraph(
      AdderArchitecture architecture, int width, int cells, int levels) {
    List<Sketch.CarryNode> nodes = PrefixGraph.of(architecture, width);
    assertThat(nodes).as("%s", architecture).hasSize(cells);
    assertThat(nodes.stream().mapToInt(Sketch.CarryNode::level).max()).hasValue(levels);
  }

  /** The full adders, then the half adders. */
  private static int[] adders(Netlist netlist, String block) {
    int full = count(netlist, block, Gate.MUX);
    return new int[] {full, count(netlist, block, Gate.XOR) - 2 * full};
  }

  private static int count(Netlist netlist, String block, Gate gate) {
    return (int)
        IntStream.range(0, netlist.cellCount())
            .filter(cell -> netlist.blockPath(netlist.blockOf(cell)).startsWith(block))
            .filter(cell -> netlist.type(cell).equals(gate.type()))
            .count();
  }

  private static <T extends Sketch> T sketch(Netlist netlist, Class<T> kind) {
    return netlist.blocks().stream()
        .flatMap(block -> block.sketches().stream())
        .filter(kind::isInstance)
        .map(kind::cast)
        .findFirst()
        .orElseThrow();
  }
}
