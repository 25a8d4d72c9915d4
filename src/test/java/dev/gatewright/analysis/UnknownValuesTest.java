package dev.gatewright.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.model.Model;
import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.NetlistAssembler;
import dev.gatewright.netlist.Port;
import dev.gatewright.sim.EventSimulator;
import dev.gatewright.testing.Cli;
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

class UnknownValuesTest {
  private static final CellType DRIVER =
      CellType.logic("TBUF", 2, Logic.tristate(Logic.input(0), Logic.input(1)));
  private static final Gate[] GATES = {
    Gate.BUF, Gate.NOT, Gate.AND, Gate.NAND, Gate.OR, Gate.NOR, Gate.XOR, Gate.MUX
  };

  @Property(tries = 120, seed = "1")
  void justTheVectorsThatTheEventEngineLeavesUnknownFail(@ForAll long seed) {
    Netlist netlist = withUnknowns(new Random(seed));
    EventSimulator events = EventSimulator.of(netlist);
    List<Optional<BigInteger>> values = new ArrayList<>();
    for (int a = 0; a < 16; a++) {
      events.set(netlist.input("a"), BigInteger.valueOf(a));
      events.settle();
      values.add(events.value(netlist.output("y")));
    }
    Model table =
        Model.of(
            List.of(netlist.input("a").operand()),
            List.of(netlist.output("y").operand()),
            in -> List.of(values.get(in.get(0).intValue()).orElse(BigInteger.ZERO)));
    assertThat(Verifier.verify(netlist, table, CheckOptions.defaults()).mismatches())
        .isEqualTo(values.stream().filter(Optional::isEmpty).count());
  }

  @Test
  void anUndrivenNetIsNamedAndIsNotZero(@TempDir Path folder) throws IOException {
    Path file = blif(folder, ".inputs a\n.outputs y\n.names a loose y\n11 1\n");
    assertThat(Cli.run("verify", file, "--expect", "y = 0").expect(1).out())
        .contains("undriven nets: loose", "1 mismatch in 2", "0bx");
    Cli.run("verify", file, "--expect", "y == 0").expect(1);
    Cli.run("verify", file, "--expect", "y = 0", "--assume", "y == 0").expect(1);
    Cli.ok("verify", file, "--expect", "y = 0", "--assume", "!a");
    assertThat(Cli.refused("accuracy", file, "--function", "square")).contains("x or z", "loose");
  }

  @Test
  void aPipelineFlushesItsUnknownStart(@TempDir Path folder) throws IOException {
    Path file =
        blif(folder, ".inputs clk a\n.outputs y\n.latch a m re clk 2\n.latch m y re clk 2\n");
    assertThat(Cli.ok("verify", file, "--expect", "y = a").out()).contains("at latency 2");
  }

  @Test
  void aStartThatNothingResetsStaysUnknown(@TempDir Path folder) throws IOException {
    Path file =
        blif(folder, ".inputs clk a\n.outputs y\n.latch d y re clk 2\n.names a y d\n10 1\n01 1\n");
    assertThat(
            Cli.run("verify", file, "--expect", "y = past(y ^ a)", "--random", 200).expect(1).out())
        .contains("--init 0", "0bx");
    Cli.ok("verify", file, "--expect", "y = past(y ^ a)", "--random", 200, "--init", "1");
  }

  @Test
  void aResetMakesTheStateKnown(@TempDir Path folder) throws IOException {
    String toggle = ".inputs clk rst\n.outputs y\n.names y d\n0 1\n";
    Path file = blif(folder, toggle + ".subckt $_SDFF_PP1_ C=clk R=rst D=d Q=y\n");
    Cli.ok("verify", file, "--expect", "y = past(rst | ~y)", "--random", 200);
    Cli.run("verify", file, "--expect", "y = past(~y)", "--set", "rst=0", "--random", 200)
        .expect(1);
    file = blif(folder, toggle + ".subckt $_DFF_PP0_ C=clk R=rst D=d Q=y\n");
    Cli.ok("verify", file, "--expect", "y = !rst && past(!rst && !y)", "--random", 200);
    file = blif(folder, toggle + ".subckt $_DFF_PN1_ C=clk R=rst D=d Q=y\n");
    Cli.ok("verify", file, "--expect", "y = !rst || past(!rst || !y)", "--random", 200);
  }

  private static Path blif(Path folder, String body) throws IOException {
    return Files.writeString(folder.resolve("unit.blif"), ".model unit\n" + body + ".end\n");
  }

  private static Netlist withUnknowns(Random random) {
    NetlistAssembler circuit = new NetlistAssembler("random");
    int[] a = IntStream.range(0, 4).map(bit -> circuit.addNet(null)).toArray();
    circuit.addInput(Port.of("a", Bus.ofNets(a)));
    List<Integer> nets = new ArrayList<>(List.of(Netlist.UNKNOWN, circuit.addNet("loose")));
    IntStream.of(a).forEach(nets::add);
    for (int made = 0; made < 8; made++) {
      int output = circuit.addNet(null);
      boolean bus = random.nextInt(3) == 0;
      for (int driver = bus ? 1 + random.nextInt(3) : 1; driver > 0; driver--) {
        CellType type = bus ? DRIVER : GATES[random.nextInt(GATES.length)].type();
        int[] pins =
            random.ints(type.inputs().size() + 1L, 0, nets.size()).map(nets::get).toArray();
        pins[pins.length - 1] = output;
        circuit.addCell(type, Block.TOP, pins);
      }
      nets.add(output);
    }
    circuit.addOutput(Port.of("y", Bus.ofNets(nets.get(nets.size() - 1))));
    return circuit.build();
  }
}
