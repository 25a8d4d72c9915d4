package dev.gatewright.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.designs.Catalogue;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.testing.Cli;
import dev.gatewright.testing.RandomNetlists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RoundTripTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"blif", "v", "json", "aig", "aag", "BLIF.GZ", "aig.gz"})
  void randomCircuitsComeBackAlike(String extension) {
    for (int seed = 0; seed < 12; seed++) {
      Netlist netlist = RandomNetlists.clocked(seed, 6, 60, 8, seed % 3 * 3);

      Behaviour.assertAlike(roundTrip(netlist, extension, WriteOptions.defaults()), netlist);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"blif", "v", "json"})
  void everyKindOfCellAndNameComesBackAlike(String extension) throws IOException {
    List<Netlist> netlists =
        new ArrayList<>(List.of(Samples.named("awkward"), Samples.named("registers")));
    BlifCasesTest.loading()
        .forEach(
            name -> netlists.add(NetlistFiles.read(BlifCasesTest.CASES.resolve(name + ".blif"))));
    for (Netlist netlist : netlists) {
      Behaviour.assertAlike(roundTrip(netlist, extension, WriteOptions.defaults()), netlist);
      Behaviour.assertAlike(
          roundTrip(netlist, extension, WriteOptions.defaults().withHierarchy()), netlist);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"blif", "v", "json"})
  void gatesAndBlocksAreKept(String extension) {
    Netlist netlist = Catalogue.build("rsqrt:format=bfloat16").netlist();

    Netlist back = roundTrip(netlist, extension, WriteOptions.defaults().withHierarchy());

    assertThat(back.count(CellType.Kind.GATE)).isEqualTo(netlist.count(CellType.Kind.GATE));
    assertThat(back.blocks()).hasSizeGreaterThan(5);
    Behaviour.assertAlike(back, netlist);
  }

  @ParameterizedTest
  @ValueSource(strings = {"blif", "v", "json"})
  void blackBoxesAndInoutsAreKept(String extension) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("pad.v"),
            """
            module pad (input [1:0] a, input en, inout pin, output y);
              bufif1 (pin, a[0], en);
              ram memory (.address({pin, a[1]}), .q(y));
            endmodule
            module ram (input [1:0] address, output q); endmodule
            """);

    Netlist back = roundTrip(NetlistFiles.read(file), extension, WriteOptions.defaults());

    assertThat(back.inputs()).extracting(Port::name).containsExactly("a", "en", "pin");
    assertThat(back.outputs()).extracting(Port::name).containsExactly("pin", "y");
    assertThat(back.type(back.driver(back.output("y").net(0))).inputs())
        .containsExactly("address[0]", "address[1]");
    assertThat(back.count(CellType.Kind.JUNCTION)).isEqualTo(1);
  }

  @Test
  void aRefusedExportLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(folder.resolve("old.aig"), "old");

    assertThat(Cli.refused("export", Samples.REGISTERS, "-o", file)).contains("AIGER", "Verilog");
    assertThat(file).hasContent("old");
    assertThat(Cli.refused("export", "add", "-o", folder.resolve("a.edif"))).contains(".blif, .v");
  }

  @Test
  void theComparisonNoticesAnotherCircuit() {
    Netlist one = RandomNetlists.combinational(1, 6, 60, 8);
    Netlist other = RandomNetlists.combinational(2, 6, 60, 8);

    assertThatThrownBy(() -> Behaviour.assertAlike(one, other)).isInstanceOf(AssertionError.class);
  }

  private Netlist roundTrip(Netlist netlist, String extension, WriteOptions options) {
    Path file = folder.resolve("trip." + extension);
    NetlistFiles.write(netlist, file, options);
    return NetlistFiles.read(file);
  }
}
