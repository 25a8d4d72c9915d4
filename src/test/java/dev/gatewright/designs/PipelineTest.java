package dev.gatewright.designs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.blocks.Trees;
import dev.gatewright.io.NetlistFiles;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.netlist.Wire;
import dev.gatewright.sim.EventSimulator;
import dev.gatewright.testing.Cli;
import dev.gatewright.testing.PlainEvaluator;
import dev.gatewright.testing.RandomNetlists;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PipelineTest {
  /** A new vector goes in every cycle, so a path with a register too few or too many shows. */
  @Property(tries = 40, seed = "1")
  void resultsComeAfterTheLatencyAtTheLeastPeriod(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 6) int stages) {
    Netlist flat = RandomNetlists.combinational(seed, 6, 80, 5);
    Design piped = Design.of(flat).pipelined(stages);
    assertThat(piped.latency()).isEqualTo(stages);
    assertThat(piped.netlist().count(CellType.Kind.GATE)).isEqualTo(flat.cellCount());
    assertThat(deepest(piped.netlist())).isLessThanOrEqualTo((deepest(flat) + stages - 1) / stages);

    EventSimulator simulator = EventSimulator.of(piped.netlist());
    Random random = new Random(seed);
    List<BigInteger> expected = new ArrayList<>();
    for (int cycle = 0; cycle < stages + 12; cycle++) {
      BigInteger a = new BigInteger(6, random);
      expected.add(PlainEvaluator.outputs(flat, a).get(0));
      simulator.set(piped.netlist().input("a"), a);
      simulator.settle();
      if (cycle >= stages) {
        assertThat(simulator.value(piped.netlist().output("y")))
            .hasValue(expected.get(cycle - stages));
      }
      simulator.clock();
    }
  }

  /** Beside a chain of four gates, one cone narrows to a bit and another widens from a bit. */
  @Test
  void gatesWithSlackGoWhereTheyNeedTheFewestRegisters() {
    CircuitBuilder c = new CircuitBuilder("cones");
    Wire x = c.input("x");
    Wire y = c.input("y");
    c.output("chain", c.xor(c.xor(c.xor(c.xor(x, y), y), x), y));
    c.output("narrow", Trees.and(c, c.input("a", 4)));
    c.output("wide", Bus.of(c.and(x, y), c.or(x, y), c.nand(x, y)));
    Netlist piped = Design.of(c.build()).pipelined(2).netlist();
    // Between the stages: x, y, the chain and the narrow result. After them: the five outputs.
    assertThat(piped.count(CellType.Kind.REGISTER)).isEqualTo(4 + 5);
  }

  @Test
  void theCommandsSeeTheLatencyAndThePeriod() {
    long depth = Cli.ok("stats", "mul:width=8", "--json").integer("depth");
    assertThat(Cli.ok("timing", "mul:width=8,stages=3", "--json").integer("static_delay"))
        .isEqualTo((depth + 2) / 3);
    assertThat(Cli.ok("verify", "mul:width=8,stages=3", "--json").integer("checked"))
        .isEqualTo(1 << 16);
  }

  @Test
  void aFileTakesStagesAndKeepsItsOwnClk(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("and.blif");
    Files.writeString(file, ".model m\n.inputs a clk\n.outputs y\n.names a clk y\n11 1\n.end\n");
    assertThat(Cli.ok("stats", file + ":stages=2", "--json").integer("registers")).isEqualTo(2);
    assertThat(Design.of(NetlistFiles.read(file)).pipelined(1).netlist().inputs())
        .map(Port::name)
        .containsExactly("a", "clk", "clk2");
    assertThat(Cli.refused("stats", file + ":width=2"))
        .contains("unknown parameter 'width'; valid: stages");
  }

  @Test
  void aClockedDesignIsRefused() {
    assertThat(Cli.refused("stats", "seed:registers=both,stages=2"))
        .contains("has registers already");
  }

  private static int deepest(Netlist netlist) {
    return IntStream.range(0, netlist.netCount()).map(netlist.order()::level).max().orElseThrow();
  }
}
