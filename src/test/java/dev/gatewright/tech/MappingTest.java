package dev.gatewright.tech;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.analysis.Statistics;
import dev.gatewright.designs.Catalogue;
import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.netlist.Wire;
import dev.gatewright.sim.EventSimulator;
import dev.gatewright.testing.Breadboard;
import dev.gatewright.testing.Cli;
import dev.gatewright.testing.External;
import dev.gatewright.testing.Libraries;
import dev.gatewright.testing.PlainEvaluator;
import dev.gatewright.testing.RandomNetlists;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MappingTest {
  private static final String TWO_CELLS =
      """
      library (two) {
        cell (I) { area : 1; pin (A) { direction : input; } pin (Y) { direction : output; function : "!A"; } }
        cell (N) { area : 2; pin (A, B) { direction : input; } pin (Y) { direction : output; function : "!(A + B)"; } }
      }
      """;

  @Property(tries = 40, seed = "1")
  void keepsTheFunctionOfRandomLogic(@ForAll long seed, @ForAll boolean toy) {
    Netlist source = RandomNetlists.combinational(seed, 6, 150, 12);
    assertSameFunction(source, toy ? Libraries.toy() : Libraries.osu018());
  }

  @Property(tries = 20, seed = "2")
  void keepsTheBehaviourOfRandomMachines(@ForAll long seed) {
    Netlist source = RandomNetlists.clocked(seed, 4, 80, 8, 6);
    assertThat(trace(Libraries.toy().map(source), seed)).isEqualTo(trace(source, seed));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "constants",
        "hierarchy",
        "latch_global_clock",
        "latch_init",
        "wide_cover",
        "yosys_async_ffs",
        "yosys_icells",
        "yosys_sync_ffs"
      })
  void mappedCasesStillPassTheirVectors(String name) {
    String stem = "src/test/resources/blif/" + name;
    Cli run =
        Cli.ok("sim", stem + ".blif", "--vectors", stem + ".csv", "--liberty", External.osu018());
    assertThat(run.out().lines())
        .hasSameSizeAs(
            Cli.ok("sim", stem + ".blif", "--vectors", stem + ".csv").out().lines().toList());
  }

  @Test
  void anInverterAndOneGateAreEnough(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("two.lib"), TWO_CELLS);
    assertSameFunction(RandomNetlists.combinational(3, 3, 400, 40), Liberty.read(file));
    assertThatThrownBy(() -> Liberty.read(file).map(RandomNetlists.clocked(1, 2, 5, 1, 1)))
        .hasMessageEndingWith("two.lib: cannot map to this library: it has no flip-flop");
    Files.writeString(file, TWO_CELLS.replace("area : 2;", "dont_use : true;"));
    assertThatThrownBy(() -> Liberty.read(file).map(RandomNetlists.combinational(1, 4, 30, 4)))
        .hasMessageContaining("no two-input NAND");
  }

  @Test
  void keepsBlocksAndProbes() {
    Netlist source = Catalogue.build("rsqrt:format=bfloat16").netlist();
    Netlist mapped = Libraries.toy().map(source);
    assertThat(mapped.blocks()).isEqualTo(source.blocks());
    assertThat(mapped.probes().stream().map(Port::operand))
        .containsExactlyElementsOf(source.probes().stream().map(Port::operand).toList());
    Statistics before = Statistics.of(source);
    Statistics after = Statistics.of(mapped, Libraries.toy());
    for (int block = Block.TOP; block < source.blocks().size(); block++) {
      int gates = before.blocks().get(block).gates();
      if (gates >= 20) {
        assertThat(after.blocks().get(block).gates()).isBetween(gates / 2, gates * 4);
      }
    }
    assertThat(Libraries.toy().map(mapped)).isSameAs(mapped);
  }

  @Test
  void buffersAHeavyNet() {
    CircuitBuilder c = new CircuitBuilder("mask");
    Wire enable = c.and(c.input("e"), c.input("f"));
    Bus data = c.input("d", 500);
    c.output("y", Bus.generate(data.width(), bit -> c.nand(enable, data.get(bit))));
    Netlist mapped = Libraries.toy().map(c.build());
    assertThat(IntStream.range(0, mapped.netCount()).map(mapped::readerCount).max().orElseThrow())
        .isLessThan(40);
    assertThat(mapped.order().level(mapped.output("y").net(0))).isLessThan(8);
  }

  @Test
  void aLongChainOfSharedNetsStillMaps() {
    CircuitBuilder c = new CircuitBuilder("chain");
    Bus a = c.input("a", 2);
    Wire x = a.get(0);
    Wire y = a.get(1);
    for (int stage = 0; stage < 5000; stage++) {
      Wire next = c.xor(x, y);
      y = c.mux(x, y, a.get(stage % 2));
      x = next;
    }
    c.output("y", Bus.of(x, y));
    assertSameFunction(c.build(), Libraries.toy());
  }

  @Test
  void keepsLoopsAndSharedWires() {
    Netlist source =
        new Breadboard("s r a b", "q w")
            .cell(Gate.NAND, "s qn q")
            .cell(Gate.NAND, "r q qn")
            .cell(Gate.TRISTATE, "a q w")
            .cell(Gate.TRISTATE, "b qn w")
            .netlist();
    Netlist mapped = Libraries.osu018().map(source);
    EventSimulator simulator = EventSimulator.of(mapped, Libraries.osu018().delays(mapped));
    simulator.set(mapped.input("a"), BigInteger.ZERO);
    simulator.set(mapped.input("b"), BigInteger.ONE);
    StringBuilder seen = new StringBuilder();
    for (int controls : new int[] {0b10, 0b11, 0b01, 0b11}) {
      simulator.set(mapped.input("s"), BigInteger.valueOf(controls & 1));
      simulator.set(mapped.input("r"), BigInteger.valueOf(controls >> 1));
      simulator.settle();
      mapped.outputs().forEach(port -> seen.append(simulator.value(port).orElseThrow()));
    }
    assertThat(seen).hasToString("10100101");
  }

  @Test
  void leavesLibraryCellsAndBlackBoxesAloneAndMakesBuffersWires() {
    Liberty library = Libraries.toy();
    CellType buffer = library.cell("BUF").orElseThrow();
    CellType box = CellType.blackBox("BOX", List.of("I"), List.of("O"));
    Netlist source =
        new Breadboard("a", "y")
            .cell(buffer, "a b")
            .cell(Gate.NOT, "b c")
            .cell(Gate.NOT, "c d")
            .cell(box, "d y")
            .cell(buffer, "a unused")
            .netlist();
    Netlist mapped = library.map(source);
    assertThat(IntStream.range(0, mapped.cellCount()).mapToObj(mapped::type))
        .containsExactly(buffer, box, buffer);
    assertThat(mapped.netName(mapped.inputNet(1, 0))).isEqualTo("b");
  }

  private static void assertSameFunction(Netlist source, Liberty library) {
    Netlist mapped = library.map(source);
    assertThat(mapped.types())
        .allMatch(type -> library.cell(type.name()).equals(Optional.of(type)));
    for (int row = 0; row < 1 << source.inputs().get(0).width(); row++) {
      BigInteger input = BigInteger.valueOf(row);
      assertThat(PlainEvaluator.outputs(mapped, input))
          .isEqualTo(PlainEvaluator.outputs(source, input));
    }
  }

  private static List<BigInteger> trace(Netlist netlist, long seed) {
    EventSimulator simulator = EventSimulator.of(netlist);
    Random random = new Random(seed);
    List<BigInteger> outputs = new ArrayList<>();
    for (int cycle = 0; cycle < 20; cycle++) {
      simulator.set(netlist.input("a"), new BigInteger(4, random));
      simulator.settle();
      outputs.add(simulator.value(netlist.output("y")).orElseThrow());
      simulator.clock();
    }
    return outputs;
  }
}
