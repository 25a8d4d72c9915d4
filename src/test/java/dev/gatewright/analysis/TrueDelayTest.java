package dev.gatewright.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.designs.Catalogue;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.netlist.Wire;
import dev.gatewright.sim.EventSimulator;
import dev.gatewright.sim.EventSimulator.Clocking;
import dev.gatewright.sim.EventSimulator.Pulses;
import dev.gatewright.tech.Delays;
import dev.gatewright.testing.Breadboard;
import dev.gatewright.testing.Libraries;
import dev.gatewright.testing.RandomNetlists;
import dev.gatewright.testing.TableDelays;
import java.math.BigInteger;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrueDelayTest {
  private static final ProofOptions AMPLE =
      ProofOptions.within(Duration.ofMinutes(10)).withThreads(1);

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 4", "0, 2", "5, 12"})
  void equalsBruteForceOnRandomCircuits(int leastDelay, int mostDelay) {
    int falsePaths = 0;
    for (long seed = 0; seed < 25; seed++) {
      Netlist netlist = RandomNetlists.combinational(seed, 4, 25, 2);
      Delays delays = TableDelays.random(seed, leastDelay, mostDelay);
      TrueDelay found = TrueDelay.find(netlist, delays, AMPLE);
      assertThat(found.isExact()).isTrue();
      assertThat(found.upperBound()).as("seed %d", seed).isEqualTo(bruteForce(netlist, delays));
      falsePaths += found.longestPathIsFalse() ? 1 : 0;
    }
    assertThat(falsePaths).isBetween(3, 24);
  }

  @Test
  void equalsBruteForceInALibrary() {
    Netlist netlist = Libraries.toy().map(Catalogue.build("mul:width=3").netlist());
    Delays delays = Libraries.toy().delays(netlist);
    assertThat(TrueDelay.find(netlist, delays, AMPLE).upperBound())
        .isEqualTo(bruteForce(netlist, delays));
  }

  @Test
  void findsAPairThatNoSearchWould() {
    CircuitBuilder c = new CircuitBuilder("lock");
    Bus key = c.input("key", 64);
    Wire open = Wire.ONE;
    BigInteger secret = new BigInteger("c3a5f00d1234beef", 16);
    for (int bit = 0; bit < key.width(); bit++) {
      open = c.and(open, secret.testBit(bit) ? key.get(bit) : c.not(key.get(bit)));
    }
    c.output("open", open);
    Netlist lock = c.build();
    TrueDelay found = TrueDelay.find(lock, Delays.unit(lock), AMPLE);
    assertThat(found.lowerBound()).isEqualTo(found.longestPath()).isGreaterThan(62);
  }

  @Test
  void timesAClockedDesignBetweenItsRegisters() {
    Netlist whole = Catalogue.build("add:width=8").netlist();
    Netlist staged = Catalogue.build("add:width=8,stages=2").netlist();
    TrueDelay found = TrueDelay.find(staged, Delays.unit(staged), AMPLE);
    assertThat(found.isExact()).isTrue();
    assertThat(found.upperBound()).isBetween(2L, bound(whole) / 2 + 1);
    assertThat(found.witness().after()).doesNotContainKey("clk").hasSizeGreaterThan(2);
  }

  @Test
  void givesBoundsWhenThereIsNoTime() {
    Netlist netlist = Catalogue.build("add:width=32,arch=carry-skip").netlist();
    TrueDelay found =
        TrueDelay.find(netlist, Delays.unit(netlist), ProofOptions.within(Duration.ZERO));
    assertThat(found.isExact()).isFalse();
    assertThat(found.longestPathIsFalse()).isFalse();
    assertThat(bound(netlist)).isBetween(found.lowerBound(), found.upperBound() - 1);
  }

  @Test
  void refusesAGateThatReadsAFloatingNet() {
    Netlist netlist = new Breadboard("a", "y").cell(Gate.AND, "a loose y").netlist();
    assertThatThrownBy(() -> bound(netlist)).hasMessageContaining("loose, which is x or z");
  }

  private static long bound(Netlist netlist) {
    return TrueDelay.find(netlist, Delays.unit(netlist), AMPLE).upperBound();
  }

  private static long bruteForce(Netlist netlist, Delays delays) {
    EventSimulator engine = EventSimulator.of(netlist, delays, Pulses.TRANSPORT, Clocking.IDEAL);
    int bits = netlist.inputs().stream().mapToInt(Port::width).sum();
    long slowest = 0;
    for (long pair = 0; pair < 1L << 2 * bits; pair++) {
      settle(engine, netlist, pair >> bits);
      slowest = Math.max(slowest, settle(engine, netlist, pair));
    }
    return slowest;
  }

  private static long settle(EventSimulator engine, Netlist netlist, long vector) {
    BigInteger rest = BigInteger.valueOf(vector);
    for (Port port : netlist.inputs()) {
      engine.set(port, rest);
      rest = rest.shiftRight(port.width());
    }
    return engine.settle().ticks();
  }
}
