package dev.gatewright.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.InputException;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.testing.Cli;
import dev.gatewright.testing.Libraries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlifReaderTest {
  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();

  @Test
  void searchLoadsEachFileOnce() throws IOException {
    Files.writeString(
        folder.resolve("my cells.blif"),
        ".search top.blif\n.model inv\n.inputs a\n.outputs y\n.names a y\n0 1\n");

    Netlist netlist =
        read(".search my cells.blif|.model top|.inputs a|.outputs y|.subckt inv a=a y=y");

    assertThat(netlist.name()).isEqualTo("top");
    assertThat(netlist.type(0).name()).isEqualTo("NOT");
  }

  @Test
  void portsAreInferredWhenNoneAreListed() throws IOException {
    Netlist netlist = read(".names a b t|11 1|.names t y|0 1");

    assertThat(netlist.inputs()).extracting(Port::name).containsExactly("a", "b");
    assertThat(netlist.outputs()).extracting(Port::name).containsExactly("y");
  }

  @Test
  void bitsFormABusOnlyWhereThatIsCertain() throws IOException {
    Netlist netlist =
        read(".inputs a[3] a[2] b b[0] c[0] c[2] d[01] e[0]|.outputs e[1]|.names e[1]");

    assertThat(netlist.inputs())
        .extracting(Port::name)
        .containsExactly("a", "b", "b[0]", "c[0]", "c[2]", "d[01]", "e[0]");
    assertThat(netlist.input("a").indices()).containsExactly(2, 3);
  }

  @Test
  void aWirePassesThroughModels() throws IOException {
    Netlist netlist =
        read(
            ".model top|.inputs a|.outputs a y k|.subckt pass i=a o=y one=k|"
                + ".model pass|.inputs i|.outputs o one|.conn i o|.names one|1");

    assertThat(netlist.output("y").net(0)).isEqualTo(netlist.input("a").net(0));
    assertThat(netlist.output("a").net(0)).isEqualTo(netlist.input("a").net(0));
    assertThat(netlist.output("k").net(0)).isEqualTo(Netlist.ONE);
    assertThat(warnings).isEmpty();
  }

  @Test
  void undrivenNetsInDeadLogicAreCountedAndTheOthersNamed() throws IOException {
    String dead = ".model m|.inputs a|.outputs y|.names u1 u2 u3 u4 u5 u6 u7 unused|1111111 1|";
    read(dead + ".names a y|1 1");
    read(dead + ".names a lost t|11 1|.names t y|1 1|.latch next state 0");

    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0))
        .endsWith(
            ":4: undriven nets in m: u1, u2, u3, u4, u5 and 2 more; no output or register is affected");
    assertThat(warnings.get(1))
        .endsWith(
            ":6: undriven nets in m: lost, next; and 7 that no output or register depends on");
  }

  @Test
  void aMissingCellAsksForALibraryOnlyIfThereIsNone() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("mapped.blif"), ".model m\n.inputs a\n.outputs y\n.gate RARE A=a Y=y\n");

    assertThat(Cli.refused("stats", file)).contains(":4: RARE is defined nowhere", "--liberty");
    assertThat(Cli.refused("stats", file, "--liberty", Libraries.TOY))
        .contains(":4: RARE is not in the library given")
        .doesNotContain("--liberty");
  }

  @Test
  void undrivenNetsAndASecondTopGetWarnings() throws IOException {
    read(".model one|.inputs a|.outputs y|.names a lost y|11 1|.model two|.outputs y|.names y");

    assertThat(warnings).hasSize(2);
    assertThat(warnings.get(0)).endsWith("taking one as the top; --top picks two");
    assertThat(warnings.get(1)).endsWith("top.blif:4: undriven net in one: lost");
    assertThat(
            Cli.ok("stats", folder.resolve("top.blif"), "--top", "two", "--json").integer("gates"))
        .isZero();
    assertThat(Cli.refused("stats", folder.resolve("top.blif"), "--top", "six"))
        .contains("valid: one, two");
  }

  @ParameterizedTest
  @CsvSource({
    ".inputs a|.outputs y|.names y a|1 1, 3, net a has two drivers",
    ".inputs a b|.outputs y|.names a y|1 1|.conn b y, 5, net y has two drivers",
    ".outputs k|.names k|.names k|1, 3, net k has two drivers",
    ".inputs a c|.outputs q|.latch a q re c 0|.subckt $_NOT_ A=a Y=q, 4, net q has two drivers",
    ".inputs a c|.outputs q|.latch a q up c 0, 3, latch q has the type",
    ".inputs a|.outputs q|.latch a q 7, 3, latch q has the start value",
    ".inputs a|.outputs y|.names a y|2 1, 4, a row of y holds",
    ".inputs a|.outputs y|.subckt $_NOT_ A=a A=a Y=y, 3, connected twice",
    ".inputs a|.outputs y|.subckt $_DFF_X_ C=a Q=y, 3, $_DFF_X_ is defined nowhere",
    ".model a|.subckt b|.model b|.subckt c|.model c|.subckt b, 6, b contains itself",
    ".model a|.end|.model a|.end, 3, a is defined twice",
    ".model a|.end|.names y, 3, follows .end",
    ".model a|.search gone.blif, 2, gone.blif",
    ".model a|.nmaes y, 2, unknown BLIF directive",
    ".model a|.start_kiss|0 s0 s1 1|.end_kiss, 2, a has a state table but no logic"
  })
  void refusesAFaultAtItsLine(String text, int line, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("top.blif:" + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void aHierarchyThatDoublesSixtyTimesIsRefusedUnexpanded() {
    assertThatThrownBy(() -> read(levels(60, 2)))
        .isInstanceOf(InputException.class)
        .hasMessageMatching(".*top.blif:\\d+: too large: the limit is .* once flattened");
  }

  @Test
  void modelsNestUpToTheLimit() throws IOException {
    assertThat(read(levels(999, 1)).blocks()).hasSize(1000);
    assertThatThrownBy(() -> read(levels(20_000, 1))).hasMessageContaining("1,000 levels");
  }

  private static String levels(int count, int copies) {
    StringBuilder text = new StringBuilder();
    for (int level = 0; level <= count; level++) {
      text.append(".model m" + level + "|.inputs n0|.outputs n" + copies + "|");
      for (int copy = 0; copy < copies; copy++) {
        text.append(
            level == count
                ? ".names n" + copy + " n" + (copy + 1) + "|0 1|"
                : ".subckt m"
                    + (level + 1)
                    + " n0=n"
                    + copy
                    + " n"
                    + copies
                    + "=n"
                    + (copy + 1)
                    + "|");
      }
    }
    return text.toString();
  }

  /** Reads text in which a bar ends each line. */
  private Netlist read(String text) throws IOException {
    Path file = Files.writeString(folder.resolve("top.blif"), text.replace('|', '\n'));
    return NetlistFiles.read(file, ReadOptions.defaults().withWarnings(warnings::add));
  }
}
