package dev.gatewright.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.analysis.Verification.Counterexample;
import dev.gatewright.designs.Catalogue;
import dev.gatewright.designs.Design;
import dev.gatewright.model.Model;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Wire;
import dev.gatewright.number.Operand;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifierTest {
  private static final CheckOptions DEFAULTS = CheckOptions.defaults();
  private static final Netlist ADDER = Catalogue.build("add:width=8").netlist();

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "255, 63, 8", "0, 64, 3", "77, 201, 5", "255, 255, 0"})
  void anExhaustiveRunFindsAFaultOnOneVector(int a, int b, int bit) {
    Verification result = expect(PlantedFaults.flipAt(ADDER, bit, a, b), "s = a + b", DEFAULTS);
    assertThat(result.checked()).isEqualTo(65_536);
    assertThat(result.mismatches()).isOne();
    assertThat(result.passed()).isFalse();
    Counterexample example = result.counterexample().orElseThrow();
    assertThat(example.inputs()).map(input -> input.bits().intValue()).containsExactly(a, b);
    assertThat(example.differences().get(0).expected().bits()).isEqualTo(a + b);
    assertThat(example.differences().get(0).actual().bits()).isEqualTo((a + b) ^ 1 << bit);
  }

  @ParameterizedTest
  @CsvSource({"0, 0, 0", "-1, 1, 63", "-1, -1, 64", "2, -2, 100"})
  void aThousandVectorsReachTheCornersOfWideOperands(long a, long b, int bit) {
    Design adder = Catalogue.build("add:width=100");
    Netlist faulty = PlantedFaults.flipAt(adder.netlist(), bit, a, b);
    assertThat(
            Verifier.verify(faulty, adder.model().orElseThrow(), DEFAULTS.random(1000))
                .mismatches())
        .isPositive();
  }

  @ParameterizedTest
  @ValueSource(longs = {0x80000000L, 1, 0x007fffff, 0x7f800000, 0x7f800001, 0x3e800000, 0x407fffff})
  void samplesReachTheCornersOfFloatingPoint(long x) {
    Design unit = Catalogue.build("rsqrt");
    Verification result =
        Verifier.verify(
            PlantedFaults.flipAt(unit.netlist(), 0, x),
            unit.model().orElseThrow(),
            DEFAULTS.random(100_000));
    assertThat(result.counterexample().orElseThrow().inputs().get(0).bits()).isEqualTo(x);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a == b && a > 9",
        "a + b == 2**64 - 1",
        "b < 2**20 && a >> 63",
        "isqrt(a) ** 2 == a && popcount(a) > 20"
      })
  void samplesMeetConditionsThatUniformBitsNeverWould(String rare) {
    Netlist adder = Catalogue.build("add:width=64").netlist();
    assertThat(expect(adder, "s = a + b", DEFAULTS.random(20_000).withAssumption(rare)).checked())
        .isGreaterThan(30);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 255, 257, 16_384, 16_385, 50_001})
  void exactlyTheVectorsAskedForAreCounted(long vectors) {
    Verification result = expect(ADDER, "s = a + b + 1", DEFAULTS.random(vectors));
    assertThat(List.of(result.checked(), result.mismatches())).containsOnly(vectors);
  }

  @Test
  void theResultDependsOnTheSeedAndNotOnTheThreads() {
    CheckOptions options = DEFAULTS.random(200_000);
    Verification alone = expect(ADDER, "s = a + b + (a == 99)", options.withThreads(1));
    assertThat(expect(ADDER, "s = a + b + (a == 99)", options.withThreads(5))).isEqualTo(alone);
    assertThat(expect(ADDER, "s = a + b + (a == 99)", options.withSeed(2)).mismatches())
        .isNotEqualTo(alone.mismatches());
  }

  @Test
  void assumptionsAndHeldBitsNarrowTheRun() {
    Verification assumed = expect(ADDER, "s = a | b", DEFAULTS.withAssumption("(a & b) == 0"));
    assertThat(assumed.passed()).isTrue();
    assertThat(assumed.checked()).isEqualTo(6561);
    Verification held =
        expect(ADDER, "s = b + 0xa0 + a[3:0]", DEFAULTS.withConstant("a[7:4] = 10"));
    assertThat(held.passed()).isTrue();
    assertThat(held.checked()).isEqualTo(4096);
    assertThat(expect(ADDER, "s = b + 7", DEFAULTS.withConstant("a=7").random(99)).passed())
        .isTrue();
    assertThat(expect(ADDER, "s = 0", DEFAULTS.withAssumption("a > 255")).passed()).isFalse();
  }

  @Test
  void anUndefinedStatementDoesNotExcuseAnother() {
    Verification result = expect(ADDER, "s = (a + b) * b / b; s = b ? a + b : 0", DEFAULTS);
    assertThat(result.mismatches()).isEqualTo(255);
    assertThat(result.counterexample().orElseThrow().differences()).hasSize(1);
  }

  @Test
  void aConditionMayReadOutputs() {
    assertThat(expect(ADDER, "s - b == a", DEFAULTS).passed()).isTrue();
    assertThat(expect(ADDER, "s < 510", DEFAULTS).counterexample().orElseThrow().inputs())
        .map(PortValue::toString)
        .containsExactly("a = 0xff (255)", "b = 0xff (255)", "s = 0x1fe (510)");
  }

  @Test
  void aModelsFaultReachesTheCaller() {
    Model broken =
        Model.of(
            List.of(Operand.unsigned("a", 8)),
            List.of(Operand.unsigned("s", 9)),
            in -> List.of(BigInteger.ONE.divide(in.get(0))));
    assertThatThrownBy(() -> Verifier.verify(ADDER, broken, DEFAULTS))
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void aPipelinePassesAtItsLatencyAndAtNoOther() {
    Netlist pipeline = Catalogue.build("mul:width=10,stages=3").netlist();
    Verification found = expect(pipeline, "p = a * b", DEFAULTS);
    assertThat(found.passed()).isTrue();
    assertThat(found.coverage().plan().latency()).isEqualTo(3);
    assertThat(found.checked()).isEqualTo(1 << 20);
    for (int latency : new int[] {0, 2, 4}) {
      assertThat(
              expect(pipeline, "p = a * b", DEFAULTS.withLatency(latency).random(100)).mismatches())
          .isGreaterThan(50);
    }
  }

  @Test
  void aPathThatSkipsARegisterFails() {
    CircuitBuilder circuit = new CircuitBuilder("unbalanced");
    Bus a = circuit.input("a", 2);
    circuit.output("y", circuit.xor(circuit.register(a.slice(0, 1)).get(0), a.get(1)));
    assertThat(expect(circuit.build(), "y = ^a", DEFAULTS.random(100)).passed()).isFalse();
  }

  @Test
  void aStateMachineIsCheckedAgainstItsPast() {
    CircuitBuilder circuit = new CircuitBuilder("counter");
    Wire enable = circuit.input("en");
    Bus q = circuit.register(2);
    circuit.feed(
        q,
        Bus.of(
            circuit.xor(q.get(0), enable), circuit.xor(q.get(1), circuit.and(q.get(0), enable))));
    circuit.output("q", q);
    Netlist counter = circuit.build();
    assertThat(expect(counter, "q = past(q + en)", DEFAULTS.random(500)).passed()).isTrue();
    assertThat(expect(counter, "q = past(q - en)", DEFAULTS.random(500)).passed()).isFalse();
    assertThatThrownBy(() -> expect(counter, "q = en", DEFAULTS)).hasMessageContaining("--latency");
  }

  @Test
  void aResetIsRareEnoughForACounterToGetFar() {
    CircuitBuilder circuit = new CircuitBuilder("counter");
    Wire running = circuit.not(circuit.input("rst"));
    Wire carry = circuit.input("en");
    Bus q = circuit.register(8);
    Bus next = Bus.of();
    for (Wire bit : q.wires()) {
      next = next.append(circuit.and(running, circuit.xor(bit, carry)));
      carry = circuit.and(bit, carry);
    }
    circuit.feed(q, next);
    circuit.output("q", q);
    Verification result = expect(circuit.build(), "q = past(rst ? 0 : min(q + en, 255))", DEFAULTS);
    assertThat(result.counterexample().orElseThrow().inputs())
        .map(PortValue::toString)
        .contains("past(q) = 0xff (255)");
  }

  private static Verification expect(Netlist netlist, String text, CheckOptions options) {
    return Verifier.expect(netlist, List.of(text), options);
  }
}
