package dev.gatewright.netlist;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.number.FixedFormat;
import dev.gatewright.testing.PlainEvaluator;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CircuitBuilderTest {
  private final CircuitBuilder c = new CircuitBuilder("test");
  private final Wire a = c.input("a");
  private final Wire b = c.input("b");

  /** Every gate on every three of 0, 1, a, b and their inverses, against its truth table. */
  @ParameterizedTest
  @EnumSource(names = {"AND", "NAND", "OR", "NOR", "XOR", "XNOR", "MUX"})
  void foldingKeepsEveryGatesValue(Gate gate) {
    List<Wire> wires = List.of(Wire.ZERO, Wire.ONE, a, b, c.not(a), c.not(b));
    int[] tables = {0b0000, 0b1111, 0b1010, 0b1100, 0b0101, 0b0011};
    Bus y =
        Bus.generate(
            216, n -> make(gate, wires.get(n % 6), wires.get(n / 6 % 6), wires.get(n / 36)));
    c.output("y", y);
    Netlist netlist = c.build();
    for (int row = 0; row < 4; row++) {
      BigInteger actual =
          PlainEvaluator.outputs(netlist, BigInteger.valueOf(row & 1), BigInteger.valueOf(row >> 1))
              .get(0);
      for (int n = 0; n < y.width(); n++) {
        int expected = table(gate, tables[n % 6], tables[n / 6 % 6], tables[n / 36]);
        assertThat(actual.testBit(n)).as("case %d", n).isEqualTo((expected >> row & 1) == 1);
      }
    }
  }

  @Test
  void decidedGatesAreNotMade() {
    assertThat(c.and(a, Wire.ONE, a)).isEqualTo(a);
    assertThat(c.and(a, b, c.not(a))).isEqualTo(Wire.ZERO);
    assertThat(c.or(b, Wire.ONE)).isEqualTo(Wire.ONE);
    assertThat(c.xor(a, b, a)).isEqualTo(b);
    assertThat(c.xnor(a, Wire.ZERO)).isEqualTo(c.not(a));
    assertThat(c.not(c.not(a))).isEqualTo(a);
    assertThat(c.mux(a, b, b)).isEqualTo(b);
    assertThat(c.mux(a, Wire.ZERO, Wire.ONE)).isEqualTo(a);
  }

  @Test
  void equalGatesAreSharedOnlyOnRequest() {
    Wire select = c.input("s");
    assertThat(c.and(a, b)).isNotEqualTo(c.and(a, b));
    assertThat(c.sharing(() -> c.and(a, b))).isEqualTo(c.sharing(() -> c.and(b, a)));
    assertThat(c.sharing(() -> c.mux(select, a, b)))
        .isNotEqualTo(c.sharing(() -> c.mux(select, b, a)));
    assertThat(c.and(a, b)).isNotEqualTo(c.sharing(() -> c.and(a, b)));
  }

  @Test
  void deadLogicGoesWithItsBlocksAndAProbeKeepsItsOwn() {
    c.block("dead", () -> c.and(a, b));
    Wire probed = c.block("outer", () -> c.block("inner", () -> c.or(a, b)));
    c.probe("either", Bus.of(probed), FixedFormat.unsigned(1));
    c.output("y", a);
    Netlist netlist = c.build();
    assertThat(netlist.cellCount()).isEqualTo(1);
    assertThat(netlist.blocks()).extracting(Block::name).containsExactly("test", "outer", "inner");
    assertThat(netlist.blockPath(netlist.blockOf(0))).isEqualTo("outer.inner");
    assertThat(netlist.driver(netlist.probe("either").net(0))).isZero();
  }

  @Test
  void siblingBlocksGetDifferentNames() {
    c.output("y", Bus.generate(3, bit -> c.block("row", () -> c.xor(a, b))));
    assertThat(c.build().blocks())
        .extracting(Block::name)
        .containsExactly("test", "row", "row_2", "row_3");
  }

  @Test
  void levelsStartAfreshAtARegisterThatMayFeedItself() {
    Bus state = c.register(1);
    Wire next = c.xor(state.get(0), c.and(a, b));
    c.feed(state, Bus.of(next));
    c.output("q", state);
    assertThat(c.level(next)).isEqualTo(2);
    assertThat(c.level(state.get(0))).isZero();
    assertThat(c.build().order().hasLoop()).isFalse();
  }

  @Test
  void mistakesAreNamed() {
    assertThatThrownBy(() -> c.input("a")).hasMessageContaining("already a port named a");
    assertThatThrownBy(() -> c.mux(a, Bus.of(a), Bus.of(a, b)))
        .hasMessageContaining("1 and 2 bits");
    assertThatThrownBy(() -> c.feed(Bus.of(a), Bus.of(b))).hasMessageContaining("not a register");
    c.output("q", c.register(1));
    assertThatThrownBy(c::build).hasMessageContaining("never connected");
  }

  private Wire make(Gate gate, Wire x, Wire y, Wire z) {
    return switch (gate) {
      case AND -> c.and(x, y, z);
      case NAND -> c.nand(x, y, z);
      case OR -> c.or(x, y, z);
      case NOR -> c.nor(x, y, z);
      case XOR -> c.xor(x, y, z);
      case XNOR -> c.xnor(x, y, z);
      default -> c.mux(x, y, z);
    };
  }

  private static int table(Gate gate, int x, int y, int z) {
    return switch (gate) {
      case AND -> x & y & z;
      case NAND -> ~(x & y & z);
      case OR -> x | y | z;
      case NOR -> ~(x | y | z);
      case XOR -> x ^ y ^ z;
      case XNOR -> ~(x ^ y ^ z);
      default -> (~x & y) | (x & z);
    };
  }
}
