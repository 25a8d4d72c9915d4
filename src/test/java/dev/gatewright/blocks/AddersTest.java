package dev.gatewright.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.analysis.Statistics;
import dev.gatewright.designs.Catalogue;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Wire;
import dev.gatewright.sim.EventSimulator;
import dev.gatewright.testing.PlainEvaluator;
import java.math.BigInteger;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the catalogue's adders do not reach: subtraction, constants and late operands. */
class AddersTest {
  @ParameterizedTest
  @EnumSource(AdderArchitecture.class)
  void subtractsIncrementsAndAddsConstants(AdderArchitecture architecture) {
    CircuitBuilder c = new CircuitBuilder("adders");
    Bus a = c.input("a", 5);
    Bus b = c.input("b", 3);
    c.output("difference", Adders.subtract(c, a, b, architecture));
    c.output("reversed", Adders.subtract(c, b, a, architecture));
    c.output("incremented", Adders.increment(c, a, b.get(0), architecture));
    c.output("offset", Adders.add(c, a, Bus.constant(13, 4), Wire.ONE, architecture));
    Netlist netlist = c.build();
    for (int x = 0; x < 32; x++) {
      for (int y = 0; y < 8; y++) {
        assertThat(PlainEvaluator.outputs(netlist, BigInteger.valueOf(x), BigInteger.valueOf(y)))
            .map(BigInteger::intValue)
            .containsExactly(32 + x - y, 32 + y - x, x + y % 2, x + 14);
      }
    }
  }

  @Property(tries = 40, seed = "1")
  void theArrivalAdderIsNeverDeeperThanSklanskyOrBrentKung(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 40) int width) {
    Random random = new Random(seed);
    CircuitBuilder c = new CircuitBuilder("skewed");
    Bus b = c.input("b", width);
    Bus early = c.input("a", width);
    Wire other = c.input("other");
    Bus a = Bus.generate(width, bit -> delayed(c, early.get(bit), other, random.nextInt(10)));
    int arrival = depth(c, Adders.add(c, a, b, AdderArchitecture.ARRIVAL));
    assertThat(arrival)
        .isLessThanOrEqualTo(depth(c, Adders.add(c, a, b, AdderArchitecture.SKLANSKY)))
        .isLessThanOrEqualTo(depth(c, Adders.add(c, a, b, AdderArchitecture.BRENT_KUNG)));
  }

  @Test
  void theArrivalGraphRipplesWhereItCanAndNeverOutgrowsSklansky() {
    assertThat(ArrivalGraph.of(IntStream.range(0, 32).toArray())).hasSize(31);
    assertThat(ArrivalGraph.of(IntStream.range(0, 32).map(bit -> 32 - bit).toArray()))
        .hasSizeLessThanOrEqualTo(80);
  }

  /** Static timing follows a carry through every ripple group, and no vector does. */
  @Test
  void theCarrySkipAddersLongestPathIsFalse() {
    Netlist skip = Catalogue.build("add:width=32,arch=carry-skip").netlist();
    Netlist ripple = Catalogue.build("add:width=32,arch=ripple").netlist();
    int rippleDepth = Statistics.of(ripple).depth().orElseThrow();
    assertThat(Statistics.of(skip).depth().orElseThrow()).isGreaterThan(rippleDepth);
    assertThat(longestCarry(ripple)).isGreaterThanOrEqualTo(rippleDepth - 1);
    assertThat(longestCarry(skip)).isLessThan(rippleDepth / 2);
  }

  private static long longestCarry(Netlist adder) {
    EventSimulator simulator = EventSimulator.of(adder);
    simulator.set(adder.input("a"), BigInteger.ONE.negate());
    simulator.set(adder.input("b"), BigInteger.ZERO);
    simulator.settle();
    simulator.set(adder.input("b"), BigInteger.ONE);
    return simulator.settle().ticks();
  }

  private static Wire delayed(CircuitBuilder c, Wire wire, Wire other, int levels) {
    Wire late = wire;
    for (int level = 0; level < levels; level++) {
      late = c.xor(late, other);
    }
    return late;
  }

  private static int depth(CircuitBuilder c, Bus bus) {
    return bus.wires().stream().mapToInt(c::level).max().orElseThrow();
  }
}
