package dev.gatewright.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.analysis.Proof.Verdict;
import dev.gatewright.blocks.AdderArchitecture;
import dev.gatewright.designs.Catalogue;
import dev.gatewright.designs.Design;
import dev.gatewright.internal.Choices;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.testing.Breadboard;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatementProofTest {
  private static final ProofOptions AMPLE =
      ProofOptions.within(Duration.ofMinutes(10)).withThreads(1);
  private static final CheckOptions PLAIN = CheckOptions.defaults();

  @ParameterizedTest
  @EnumSource(AdderArchitecture.class)
  void provesEveryAdder(AdderArchitecture arch) {
    Design design =
        Catalogue.build("add:width=40,width_b=33,carry_in=true,arch=" + Choices.label(arch));
    assertThat(prove(design.netlist(), design).verdict()).isEqualTo(Verdict.EQUIVALENT);
  }

  /** Each design is simulated against its model elsewhere, which ties the equations to that. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "add:width=32,arch=sklansky,stages=4",
        "mul:width=6,width_b=5,arch=booth,signed=true",
        "mul:width=1",
        "square:width=7,signed=true",
        "idiv:width=7,width_b=4,arch=non-restoring",
        "isqrt:width=9",
        "lzc:width=33,normalize=true",
        "compare:width=40,width_b=9,signed=true",
        "shift:width=11,mode=left",
        "shift:width=11,mode=right",
        "shift:width=11,mode=arithmetic",
        "shift:width=11,mode=rotate",
        "shift:width=11,mode=sticky",
        "and-tree:width=50"
      })
  void provesTheIntegerEntries(String entry) {
    Design design = Catalogue.build(entry);
    assertThat(prove(design.netlist(), design).verdict()).isEqualTo(Verdict.EQUIVALENT);
  }

  @Test
  void catchesAFaultOnOneVector() {
    Design design = Catalogue.build("add:width=48,arch=han-carlson");
    BigInteger[] trigger = {BigInteger.valueOf(0x5eed1234abcdL), BigInteger.valueOf(0x77cafe0102L)};
    Proof proof = prove(PlantedFaults.flipAt(design.netlist(), 0, trigger), design);
    Proof.Difference sum = proof.counterexample().orElseThrow().differences().get(0);
    assertThat(sum.first().bits()).isEqualTo(trigger[0].add(trigger[1]));
    assertThat(sum.second().bits()).isEqualTo(sum.first().bits().flipBit(0));
  }

  /** Each vector is held in turn, so the formula must give what simulation gives on every one. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "signed(a) * b - 3",
        "signed(a) / signed(b)",
        "signed(a) % b",
        "signed(a) >> b",
        "(a << b) >> 2",
        "isqrt(a * b + 1) + popcount(a) + clz(b)",
        "a < signed(b) ? ~a : -b",
        "max(a, b) ^ abs(signed(a)) | a[b]"
      })
  void readsExpressionsAsSimulationDoes(String expression) {
    Netlist adder = Catalogue.build("add:width=3,width_b=2").netlist();
    for (int vector = 0; vector < 32; vector++) {
      CheckOptions held = PLAIN.withConstant("{a, b} = " + vector).withThreads(1);
      List<String> statement = List.of("s = " + expression);
      Verification simulated = Verifier.expect(adder, statement, held);
      Proof proof = Prover.expect(adder, statement, held, AMPLE);
      assertThat(proof.verdict() == Verdict.UNDECIDED).isEqualTo(simulated.checked() == 0);
      assertThat(proof.verdict() == Verdict.EQUIVALENT).isEqualTo(simulated.passed());
      if (simulated.mismatches() > 0) {
        BigInteger value =
            simulated.counterexample().orElseThrow().differences().get(0).expected().bits();
        List<String> right = List.of("((" + expression + ") & 15) == " + value + " + (s & 0)");
        assertThat(Prover.expect(adder, right, held, AMPLE).verdict())
            .isEqualTo(Verdict.EQUIVALENT);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"b != 0, EQUIVALENT", "b != 1, DIFFERENT", "b < 0, UNDECIDED"})
  void honoursAssumptionsAndRefusesEmptyOnes(String assumption, Verdict verdict) {
    Netlist adder = Catalogue.build("add:width=40").netlist();
    assertThat(
            Prover.expect(adder, List.of("s > a"), PLAIN.withAssumption(assumption), AMPLE)
                .verdict())
        .isEqualTo(verdict);
  }

  @Test
  void aWrongLatencyIsAMismatch() {
    Netlist adder = Catalogue.build("add:width=8,stages=3").netlist();
    assertThat(Prover.expect(adder, List.of("s = a + b"), PLAIN.withLatency(2), AMPLE).verdict())
        .isEqualTo(Verdict.DIFFERENT);
    assertThat(
            Prover.expect(adder, List.of("s = past(a + b)"), PLAIN.withLatency(2), AMPLE).verdict())
        .isEqualTo(Verdict.EQUIVALENT);
  }

  @Test
  void anUnknownOutputIsAMismatch() {
    Netlist netlist = new Breadboard("a", "y").cell(Gate.AND, "a loose y").netlist();
    assertThat(Prover.expect(netlist, List.of("y = 0"), PLAIN, AMPLE).verdict())
        .isEqualTo(Verdict.DIFFERENT);
  }

  private static Proof prove(Netlist netlist, Design design) {
    return Prover.verify(netlist, design.model().orElseThrow(), PLAIN, AMPLE);
  }
}
