package dev.gatewright.tech;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.gatewright.analysis.StaticTiming;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.CellType.StatedDelay;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.sim.EventSimulator;
import dev.gatewright.testing.Breadboard;
import dev.gatewright.testing.Libraries;
import dev.gatewright.testing.RandomNetlists;
import java.math.BigInteger;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuiltInModelsTest {
  @ParameterizedTest
  @CsvSource({
    "NOT,1,2",
    "BUF,1,4",
    "NAND,2,4",
    "NOR,3,6",
    "AND,2,6",
    "OR,4,10",
    "XOR,2,12",
    "XNOR,3,24",
    "MUX,3,12",
    "TRISTATE,2,8"
  })
  void transistorsAreThoseOfStaticCmos(Gate gate, int inputs, int transistors) {
    assertThat(Technology.unit().transistors(gate.type(inputs))).hasValue(transistors);
    assertThat(Technology.effort().area(gate.type(inputs))).isEqualTo(transistors / 4.0);
  }

  @Test
  void aCoverCostsWhatItsGateDoes() {
    Logic a = Logic.input(0);
    Logic b = Logic.input(1);
    CellType nor = CellType.logic("cover", 2, Logic.and(List.of(a.not(), b.not())));
    CellType andNot = CellType.logic("cover", 2, Logic.and(List.of(a, b.not())));
    assertThat(Technology.unit().transistors(nor)).hasValue(4);
    assertThat(Technology.unit().transistors(andNot)).hasValue(6);
    assertThat(new CellEffort(nor).load(0)).isEqualTo(new CellEffort(Gate.NOR.type()).load(0));
  }

  @ParameterizedTest
  @CsvSource({"NOT,1,3,1", "NAND,2,4,2", "NAND,4,6,4", "NOR,2,5,2", "NOR,3,7,3", "AND,2,4,4"})
  void effortsAreTheTextbookOnes(Gate gate, int inputs, int effortInThirds, int parasitic) {
    CellEffort effort = new CellEffort(gate.type(inputs));
    assertThat(effort.load(0)).isCloseTo(effortInThirds / 3.0, within(1e-12));
    assertThat(effort.parasitic(0, 0)).isCloseTo(parasitic, within(1e-12));
  }

  @Test
  void anInverterThatDrivesFourTakesOneFo4AndHeavyLoadsAreBuffered() {
    Netlist netlist = new Breadboard("a", "y").cell(Gate.NOT, "a y").netlist();
    assertThat(StaticTiming.of(netlist, Technology.effort(4)).delay()).isEqualTo(1);
    // Three stages of effort 4 drive 64.
    assertThat(StaticTiming.of(netlist, Technology.effort(64)).delay()).isCloseTo(3, within(1e-9));
  }

  @Test
  void statedDelaysFollowTheEdges() {
    CellType inverter = Gate.NOT.type().withDelay(new StatedDelay(2.25, 1));
    Netlist netlist =
        new Breadboard("a", "y")
            .cell(inverter, "a b")
            .cell(Gate.BUF, "b c")
            .cell(inverter, "c y")
            .netlist();
    assertThat(StaticTiming.of(netlist, Technology.stated(netlist)).delay()).isEqualTo(3.25);
    Delays delays = Technology.stated(netlist).delays(netlist);
    assertThat(delays.tick()).isEqualTo(0.01);
    assertThat(List.of(delays.rise(0, 0, 0), delays.fall(0, 0, 0), delays.rise(1, 0, 0)))
        .containsExactly(225, 100, 0);
  }

  @Property(tries = 20, seed = "3")
  void simulationNeverSettlesLaterThanStaticTiming(@ForAll long seed, @ForAll boolean library) {
    Technology technology = library ? Libraries.toy() : Technology.effort();
    Netlist netlist = technology.map(RandomNetlists.combinational(seed, 4, 30, 4));
    Delays delays = technology.delays(netlist);
    double bound = StaticTiming.of(netlist, technology).delay();
    EventSimulator simulator = EventSimulator.of(netlist, delays);
    for (int pair = 0; pair < 256; pair++) {
      simulator.set(netlist.input("a"), BigInteger.valueOf(pair >> 4));
      simulator.settle();
      simulator.set(netlist.input("a"), BigInteger.valueOf(pair & 15));
      assertThat(simulator.settle().ticks() * delays.tick()).isLessThanOrEqualTo(bound + 1e-9);
    }
  }

  @Test
  void ticksLoseUnderOnePercentOfAChain() {
    Breadboard board = new Breadboard("n0", "n9");
    for (int stage = 0; stage < 9; stage++) {
      board.cell(Libraries.toy().cell("INV").orElseThrow(), "n" + stage + " n" + (stage + 1));
    }
    Delays delays = Libraries.toy().delays(board.netlist());
    board.start(delays, EventSimulator.Pulses.INERTIAL, EventSimulator.Clocking.IDEAL);
    board.apply("n0=0");
    long slowest = Math.max(board.apply("n0=1").ticks(), board.apply("n0=0").ticks());
    double bound = StaticTiming.of(board.netlist(), Libraries.toy()).delay();
    assertThat(slowest * delays.tick()).isBetween(0.99 * bound, bound + 1e-9);
  }
}
