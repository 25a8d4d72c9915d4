package dev.gatewright.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.InputException;
import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Storage;
import dev.gatewright.sim.EventSimulator.Clocking;
import dev.gatewright.sim.EventSimulator.Pulses;
import dev.gatewright.sim.EventSimulator.Settling;
import dev.gatewright.tech.Delays;
import dev.gatewright.testing.Breadboard;
import dev.gatewright.testing.PlainEvaluator;
import dev.gatewright.testing.RandomNetlists;
import dev.gatewright.testing.TableDelays;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class EventSimulatorTest {
  private static final CellType FLIP_FLOP = CellType.flipFlop(Bit.ZERO);

  @Property(tries = 60, seed = "1")
  void finalValuesDoNotDependOnDelays(@ForAll long seed, @ForAll Pulses pulses) {
    Netlist netlist = RandomNetlists.combinational(seed, 8, 120, 8);
    Delays delays = TableDelays.random(seed, 0, seed % 2 == 0 ? 5 : 40_000);
    EventSimulator simulator = EventSimulator.of(netlist, delays, pulses, Clocking.IDEAL);
    Random random = new Random(seed);
    for (int vector = 0; vector < 10; vector++) {
      BigInteger a = new BigInteger(8, random);
      simulator.set(netlist.input("a"), a);
      simulator.settle();
      assertThat(simulator.value(netlist.output("y")))
          .contains(PlainEvaluator.outputs(netlist, a).get(0));
    }
  }

  @Property(tries = 40, seed = "2")
  void theWheelAndTheUnitPathGiveOneTrace(@ForAll long seed, @ForAll Pulses pulses) {
    Netlist netlist = RandomNetlists.clocked(seed, 6, 150, 6, 8);
    assertThat(trace(netlist, pulses, Clocking.TIMED, seed))
        .isEqualTo(trace(netlist, pulses, Clocking.IDEAL, seed));
  }

  private static List<String> trace(Netlist netlist, Pulses pulses, Clocking clocking, long seed) {
    EventSimulator simulator = EventSimulator.of(netlist, Delays.unit(netlist), pulses, clocking);
    List<String> trace = new ArrayList<>();
    simulator.listen((time, net, value) -> trace.add(time + " " + net + " " + value));
    Random random = new Random(seed);
    for (int cycle = 0; cycle < 8; cycle++) {
      for (int bit = 0; bit < 6; bit++) {
        simulator.set(
            netlist.input("a").net(bit), Bit.values()[random.nextInt(cycle == 5 ? 4 : 2)]);
      }
      trace.add(cycle + " " + simulator.settle());
      simulator.clock();
    }
    trace.sort(null);
    return trace;
  }

  private static Breadboard hazard() {
    return new Breadboard("a", "y").cell(Gate.NOT, "a n").cell(Gate.AND, "a n y");
  }

  @Test
  void aHazardGlitchesAndIsCounted() {
    Breadboard board = hazard().start();
    board.apply("a=0");
    assertThat(board.apply("a=1")).isEqualTo(new Settling(2, 2, 4));
    assertThat(board.changesOf("y")).containsExactly("1:1", "2:0");
  }

  @Test
  void onlyTransportDelayPassesAPulseShorterThanTheGate() {
    Delays slowAnd = new TableDelays((cell, pin, rising) -> cell == 0 ? 2 : 5);
    Breadboard inertial = hazard().start(slowAnd, Pulses.INERTIAL, Clocking.IDEAL);
    inertial.apply("a=0");
    assertThat(inertial.apply("a=1")).isEqualTo(new Settling(0, 2, 2));
    Breadboard transport = hazard().start(slowAnd, Pulses.TRANSPORT, Clocking.IDEAL);
    transport.apply("a=0");
    transport.apply("a=1");
    assertThat(transport.changesOf("y")).containsExactly("5:1", "7:0");
  }

  @Test
  void aFastFallCancelsTheSlowRiseThatItOvertakes() {
    Delays delays = new TableDelays((cell, pin, rising) -> cell == 1 && rising ? 9 : 2);
    Breadboard board = hazard().start(delays, Pulses.TRANSPORT, Clocking.IDEAL);
    board.apply("a=0");
    assertThat(board.apply("a=1").quietTicks()).isEqualTo(2);
    assertThat(board.read("y")).isEqualTo("0");
  }

  @Test
  void eachPinHasItsOwnRiseAndFall() {
    Delays delays = new TableDelays((cell, pin, rising) -> 10 * (pin + 1) + (rising ? 1 : 2));
    Breadboard board = new Breadboard("a b", "y").cell(Gate.XOR, "a b y");
    board.start(delays, Pulses.INERTIAL, Clocking.IDEAL).apply("a=0 b=0");
    assertThat(List.of("a=1", "a=0", "b=1", "b=0", "b=x"))
        .map(step -> board.apply(step).ticks())
        .containsExactly(11L, 12L, 21L, 22L, 21L);
  }

  @Test
  void triStateDriversFloatAgreeOrFight() {
    Breadboard board = new Breadboard("a e b f", "y");
    board.cell(Gate.TRISTATE, "a e y").cell(Gate.TRISTATE, "b f y").start();
    assertThat(board.outputsAfter("y", "a=1 b=0", "e=1", "f=1", "b=1", "e=0 b=0", "f=x"))
        .isEqualTo("z1x10x");
  }

  @Test
  void aGateTooWideForATableStillKnowsItsControllingValue() {
    Breadboard board = new Breadboard("a b", "y").cell(Gate.AND.type(9), "a a a a a a a a b y");
    assertThat(board.start().outputsAfter("y", "a=x", "b=1", "a=1", "b=z")).isEqualTo("0x1x");
  }

  @Test
  void aNandLatchHoldsAndItsForbiddenReleaseOscillates() {
    Breadboard board = new Breadboard("s r", "q seen");
    board.cell(Gate.NAND, "s qn q").cell(Gate.NAND, "r q qn").cell(Gate.NOT, "q seen").start();
    assertThat(board.outputsAfter("q", "s=1 r=1", "s=0", "s=1", "r=0", "r=1", "s=0 r=0"))
        .isEqualTo("x11001");
    assertThatThrownBy(() -> board.apply("s=1 r=1"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("oscillates")
        .hasMessageEndingWith(": q, qn");
  }

  @Test
  void anOpenLatchThatFeedsItselfItsInverseOscillates() {
    Breadboard board = new Breadboard("e", "q").cell(latch(), "e d q").cell(Gate.NOT, "q d");
    board.start().apply("e=0");
    assertThatThrownBy(() -> board.apply("e=1")).hasMessageEndingWith(": q, d");
  }

  @Test
  void aLongChainIsNoOscillation() {
    Breadboard board = new Breadboard("n0", "n30000");
    for (int gate = 0; gate < 30_000; gate++) {
      board.cell(Gate.NOT, "n" + gate + " n" + (gate + 1));
    }
    assertThat(board.start().apply("n0=1").ticks()).isEqualTo(30_000);
  }

  @Test
  void aLatchFollowsWhileOpenAndDoubtsAnUnknownEnable() {
    Breadboard board = new Breadboard("e d", "q").cell(latch(), "e d q").start();
    assertThat(board.outputsAfter("q", "d=1", "e=1", "d=0", "e=0", "e=x", "d=1"))
        .isEqualTo("01000x");
  }

  @Test
  void aLateClockRacesOnlyWhenClockingIsTimed() {
    for (Clocking clocking : Clocking.values()) {
      Breadboard board = new Breadboard("clk d", "q2").cell(Gate.BUF, "clk late");
      board.cell(FLIP_FLOP, "clk d q1").cell(FLIP_FLOP, "late q1 q2");
      board.start(Delays.unit(board.netlist()), Pulses.INERTIAL, clocking);
      assertThat(board.outputsAfter("q2", "d=1", "clk=1"))
          .isEqualTo(clocking == Clocking.TIMED ? "01" : "00");
    }
  }

  @Test
  void aRegisterTakesTheDelayOfThePinThatChangedIt() {
    Storage storage =
        new Storage(
            true, Logic.input(0).not(), Logic.input(1), Logic.input(2), Logic.FALSE, Bit.ZERO);
    List<Logic> outputs = List.of(Logic.STATE, Logic.STATE.not());
    CellType type =
        CellType.register("DFFNR", List.of("C", "D", "R"), List.of("Q", "QN"), outputs, storage);
    Breadboard board = new Breadboard("clk d r", "q qn").cell(type, "clk d r q qn");
    board.start(new TableDelays((cell, pin, rising) -> 3 + pin), Pulses.INERTIAL, Clocking.TIMED);
    assertThat(board.outputsAfter("qn", "d=1", "clk=1")).as("no edge at power-up").isEqualTo("11");
    assertThat(board.apply("clk=0").ticks()).isEqualTo(3);
    assertThat(board.apply("r=1").ticks()).isEqualTo(5);
    assertThat(board.read("q") + board.read("qn")).isEqualTo("01");
  }

  @Test
  void aBlackBoxIsNamed() {
    CellType ram = CellType.blackBox("ram", List.of("A"), List.of("Y"));
    assertThatThrownBy(() -> new Breadboard("a", "y").cell(ram, "a y").start())
        .isInstanceOf(InputException.class)
        .hasMessageContaining("ram");
  }

  private static CellType latch() {
    Storage storage =
        new Storage(false, Logic.input(0), Logic.input(1), Logic.FALSE, Logic.FALSE, Bit.ZERO);
    return CellType.register(
        "LATCH", List.of("E", "D"), List.of("Q"), List.of(Logic.STATE), storage);
  }
}
