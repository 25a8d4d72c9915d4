package dev.gatewright.sim;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import dev.gatewright.analysis.StaticTiming;
import dev.gatewright.designs.Catalogue;
import dev.gatewright.io.NetlistFiles;
import dev.gatewright.io.WriteOptions;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.sim.internal.VcdWriter;
import dev.gatewright.sim.internal.vectors.EventRows;
import dev.gatewright.sim.internal.vectors.PlainIntegers;
import dev.gatewright.sim.internal.vectors.VectorFile;
import dev.gatewright.tech.Delays;
import dev.gatewright.tech.Technology;
import dev.gatewright.testing.Cli;
import dev.gatewright.testing.External;
import dev.gatewright.testing.RandomNetlists;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every change of every net, as our VCD has it, against Icarus's VCD. */
class IcarusWavesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"rsqrt", "mul:width=6,arch=booth,stages=2"})
  void aGeneratedDesignSwitchesAsInIcarus(String design) throws IOException {
    Netlist netlist = Catalogue.build(design).netlist();
    Path source = withUnitDelays(netlist);
    Map<String, List<String>> expected = icarus(source, netlist, Technology.unit(), 6, "01");
    Map<String, List<String>> written = ours(design);
    netlist.probes().forEach(probe -> assertThat(written.remove(probe.name())).isNotNull());
    // The Verilog names a probe's nets without their block.
    Map<String, List<String>> renamed = new TreeMap<>();
    written.forEach(
        (net, changes) -> renamed.put(net.replaceFirst(".*\\.(?!n\\d+$)(?=[^.]*$)", ""), changes));
    assertSame(renamed, expected);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  void unknownInputsSpreadAsInIcarus(long seed) throws IOException {
    Netlist netlist = RandomNetlists.clocked(seed, 10, 200, 8, 6);
    Path source = withUnitDelays(netlist);
    Map<String, List<String>> expected =
        icarus(source, netlist, Technology.unit(), 40, "0101010101x");
    // Read back from Verilog, a multiplexer with a repeated input would be a simpler gate.
    Path waves = folder.resolve("ours.vcd");
    try (Writer out = Files.newBufferedWriter(waves);
        VectorFile rows =
            VectorFile.open(folder.resolve("icarus.csv"), netlist, List.of(), PlainIntegers.AUTO)) {
      VcdWriter writer = new VcdWriter(out, netlist, Delays.unit(netlist), true);
      EventRows engine = new EventRows(netlist, rows.shape(), EventSimulator.of(netlist));
      engine.simulator().listen(writer);
      engine.setBeat(beat(netlist, Technology.unit()));
      engine.runAll(rows, row -> {});
      writer.finish(engine.simulator().time());
    }
    assertSame(VcdFile.changes(waves, 1), expected);
  }

  @Test
  void statedRiseAndFallDelaysAreInertialAsInIcarus() throws IOException {
    Path source = Files.writeString(folder.resolve("dut.v"), randomPrimitives(new Random(5)));
    Netlist netlist = NetlistFiles.read(source);
    Map<String, List<String>> expected =
        icarus(source, netlist, Technology.stated(netlist), 80, "0101010101010101xz");
    assertSame(ours(source), expected);
    assertThat(ours(source, "--transport")).as("a planted fault").isNotEqualTo(expected);
  }

  @Test
  void gtkWaveReadsTheSameChanges() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("odd.blif"),
            ".model odd\n.inputs a[0] a[1]\n.outputs y\n.names a[0] a[1] $end\n11 1\n"
                + ".names $end y\n0 1\n.end\n");
    Files.writeString(folder.resolve("icarus.csv"), "a\n0\n3\n0b1x\n");
    Map<String, List<String>> written = ours(source);
    assertThat(written.get("$end")).containsExactly("1:0", "11:1", "21:x");
    External.run(folder, "vcd2fst", "ours.vcd", "ours.fst");
    External.run(folder, "fst2vcd", "-o", "back.vcd", "ours.fst");
    assertThat(VcdFile.changes(folder.resolve("back.vcd"), 1)).isEqualTo(written);
  }

  private static void assertSame(Map<String, List<String>> ours, Map<String, List<String>> icarus) {
    assertThat(Sets.symmetricDifference(ours.keySet(), icarus.keySet())).isEmpty();
    icarus.forEach((net, changes) -> assertThat(ours.get(net)).as(net).isEqualTo(changes));
    assertThat(ours.values().stream().mapToInt(List::size).sum()).isGreaterThan(500);
  }

  private static long beat(Netlist netlist, Technology technology) {
    int digits = Long.toString((long) StaticTiming.of(netlist, technology).delay()).length();
    return (long) Math.pow(10, digits);
  }

  private Path withUnitDelays(Netlist netlist) {
    Path source = folder.resolve("dut.v");
    NetlistFiles.write(netlist, source, WriteOptions.defaults().withGateDelay(1));
    return source;
  }

  private Map<String, List<String>> icarus(
      Path source, Netlist netlist, Technology technology, int rows, String alphabet)
      throws IOException {
    long beat = beat(netlist, technology);
    Icarus.run(source, netlist, Icarus.randomRows(netlist, rows, alphabet), beat, true);
    Map<String, List<String>> changes = VcdFile.changes(folder.resolve("icarus.vcd"), 2);
    changes.keySet().removeIf(name -> name.endsWith("_reg")); // Verilog's copy of an output bit.
    return changes;
  }

  private Map<String, List<String>> ours(Object design, String... options) throws IOException {
    Path waves = folder.resolve("ours.vcd");
    List<Object> words =
        new ArrayList<>(
            List.of("sim", design, "--vectors", folder.resolve("icarus.csv"), "--vcd", waves));
    words.addAll(List.of(options));
    Cli.ok(words.toArray());
    return VcdFile.changes(waves, 1);
  }

  private static String randomPrimitives(Random random) {
    List<String> gates = List.of("and", "nand", "or", "nor", "xor", "xnor");
    StringBuilder text = new StringBuilder("module dut(n0, n1, n2, n3, n4, n5, n99);\n");
    text.append("input n0, n1, n2, n3, n4, n5;\noutput n99;\n");
    for (int net = 6; net < 100; net++) {
      text.append(
          "%s #(%d, %d) (n%d, n%d, n%d);%n"
              .formatted(
                  gates.get(random.nextInt(gates.size())),
                  1 + random.nextInt(9),
                  1 + random.nextInt(9),
                  net,
                  net - 1 - random.nextInt(6),
                  random.nextInt(net)));
    }
    return text + "endmodule\n";
  }
}
