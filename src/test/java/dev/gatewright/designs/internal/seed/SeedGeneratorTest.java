package dev.gatewright.designs.internal.seed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.InputException;
import dev.gatewright.blocks.AdderArchitecture;
import dev.gatewright.designs.Catalogue;
import dev.gatewright.designs.Design;
import dev.gatewright.internal.Choices;
import dev.gatewright.model.Model;
import dev.gatewright.number.Columns;
import dev.gatewright.sim.BatchSimulator;
import dev.gatewright.sim.BitPlanes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeedGeneratorTest {
  private static final List<String> FORMS =
      List.of(
          "arch=linear",
          "arch=linear,offsets=negative",
          "arch=rom",
          "arch=bipartite",
          "arch=bipartite,offsets=negative");

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4, 5, 8})
  void everyFormMatchesItsModel(int n) {
    for (String form : FORMS) {
      for (int g = 1; g <= 4; g++) {
        assertMatchesModel("seed:f=recip,n=" + n + ",g=" + g + "," + form);
        if (g >= 2) {
          assertMatchesModel("seed:f=rsqrt,n=" + n + ",g=" + g + "," + form);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"f=recip", "f=rsqrt,g=4,arch=bipartite"})
  void theLargestSeedsMatchTheirModels(String settings) {
    assertMatchesModel("seed:n=16," + settings);
  }

  @ParameterizedTest
  @EnumSource
  void everyAdderWorks(AdderArchitecture adder) {
    for (String form : FORMS) {
      assertMatchesModel("seed:n=6,g=3,adder=" + Choices.label(adder) + "," + form);
    }
  }

  @ParameterizedTest
  @CsvSource({"none, 0", "input, 1", "output, 1", "both, 2"})
  void registersDelayTheResult(String registers, int latency) {
    for (String form : FORMS) {
      String entry = "seed:f=rsqrt,n=5,registers=" + registers + "," + form;
      Design design = Catalogue.build(entry);
      assertThat(design.latency()).isEqualTo(latency);
      assertMatchesModel(entry);
      assertThat(latency > 0 && matchesModel(design, latency - 1)).as("a cycle early").isFalse();
    }
  }

  @Test
  void aGuardBitTooFewIsRefused() {
    assertThatThrownBy(() -> Catalogue.build("seed:f=rsqrt,g=1"))
        .isInstanceOf(InputException.class)
        .hasMessage("g cannot be 1 for 1/sqrt(x); valid: 2..4");
  }

  private static void assertMatchesModel(String entry) {
    Design design = Catalogue.build(entry);
    assertThat(matchesModel(design, design.latency())).as(entry).isTrue();
  }

  private static boolean matchesModel(Design design, int cycles) {
    Model model = design.model().orElseThrow();
    BatchSimulator gates = BatchSimulator.of(design.netlist());
    int count = 1 << model.inputs().get(0).width();
    Columns in = new Columns(model.inputs(), Math.min(count, BitPlanes.VECTORS));
    Columns actual = new Columns(model.outputs(), in.rows());
    Columns expected = new Columns(model.outputs(), in.rows());
    boolean same = true;
    for (int first = 0; first < count; first += in.rows()) {
      long base = first;
      Arrays.setAll(in.limb(0, 0), row -> base + row);
      gates.inputs().load(in);
      gates.settle();
      for (int cycle = 0; cycle < cycles; cycle++) {
        gates.clock();
        gates.settle();
      }
      gates.outputs().store(actual);
      model.evaluate(in, expected, new BitSet());
      same &= Arrays.equals(actual.limb(0, 0), expected.limb(0, 0));
    }
    return same;
  }
}
