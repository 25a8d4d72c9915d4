package dev.gatewright.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.InputException;
import dev.gatewright.analysis.Proof.Counterexample;
import dev.gatewright.analysis.Proof.Method;
import dev.gatewright.analysis.Proof.Verdict;
import dev.gatewright.designs.Catalogue;
import dev.gatewright.designs.Design;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.NetlistAssembler;
import dev.gatewright.testing.PlainEvaluator;
import dev.gatewright.testing.RandomNetlists;
import java.math.BigInteger;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EquivalenceTest {
  private static final ProofOptions AMPLE =
      ProofOptions.within(Duration.ofMinutes(10)).withThreads(2);

  @Test
  void agreesWithBruteForceOnRandomMutants() {
    Set<Verdict> seen = new HashSet<>();
    for (long seed = 0; seed < 100; seed++) {
      Netlist netlist = RandomNetlists.combinational(seed, 6, 40, 3);
      Netlist mutant = withGateInverted(netlist, (int) (seed % 40));
      boolean same =
          LongStream.range(0, 64)
              .mapToObj(BigInteger::valueOf)
              .allMatch(
                  a ->
                      PlainEvaluator.outputs(netlist, a).equals(PlainEvaluator.outputs(mutant, a)));
      Verdict verdict = Prover.equivalence(netlist, mutant, AMPLE).verdict();
      assertThat(verdict)
          .as("seed %d", seed)
          .isEqualTo(same ? Verdict.EQUIVALENT : Verdict.DIFFERENT);
      seen.add(verdict);
    }
    assertThat(seen).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({
    "'add:width=64', 'add:width=64,arch=kogge-stone', SAT",
    "'add:width=64,arch=carry-skip', 'add:width=64,arch=brent-kung', SAT",
    "'mul:width=8', 'mul:width=8,arch=booth', EXHAUSTIVE",
    "'mul:width=32', 'mul:width=32', STRUCTURE"
  })
  void provesArchitecturesEqual(String first, String second, Method method) {
    Proof proof = Prover.equivalence(entry(first), entry(second), AMPLE);
    assertThat(proof.verdict()).isEqualTo(Verdict.EQUIVALENT);
    assertThat(proof.method()).isEqualTo(method);
  }

  @ParameterizedTest
  @CsvSource({"add, 64, c3a5f00d1234beef, 9e3779b97f4a7c15", "mul, 12, a5d, 6b3"})
  void catchesAFaultOnOneVector(String unit, int width, String a, String b) {
    BigInteger[] trigger = {new BigInteger(a, 16), new BigInteger(b, 16)};
    Design good = Catalogue.build(unit + ":width=" + width);
    Netlist other = entry(unit + ":width=" + width + ",adder=sklansky,mul=dadda");
    Netlist faulty = PlantedFaults.flipAt(other, 0, trigger);
    CheckOptions sampled = CheckOptions.defaults().random(1 << 17);
    assertThat(Verifier.verify(faulty, good.model().orElseThrow(), sampled).passed()).isTrue();

    Proof proof = Prover.equivalence(good.netlist(), faulty, AMPLE);

    assertThat(proof.verdict()).isEqualTo(Verdict.DIFFERENT);
    Counterexample example = proof.counterexample().orElseThrow();
    assertThat(example.cycles().get(0)).extracting(PortValue::bits).containsExactly(trigger);
    assertThat(example.differences().get(0).second().bits())
        .isEqualTo(PlainEvaluator.outputs(faulty, trigger).get(0));
  }

  @Test
  void isUndecidedWhenThereIsNoTime() {
    ProofOptions none = ProofOptions.within(Duration.ZERO);
    Proof proof = Prover.equivalence(entry("mul"), entry("mul:arch=booth"), none);
    assertThat(proof.verdict()).isEqualTo(Verdict.UNDECIDED);
    assertThat(proof.notes()).anyMatch(note -> note.contains("time limit"));
  }

  @Test
  void namesEveryPortThatDoesNotMatch() {
    assertThatThrownBy(
            () ->
                Prover.equivalence(
                    entry("add:width=4,carry_in=true"), entry("mul:width=4,width_b=5"), AMPLE))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(
            "first design has the input cin", "b (4 and 5 bits)", "second design has the output p");
  }

  @Test
  void pipelinesAreComparedWhereverTheirRegistersAre() {
    Netlist ripple = entry("add:width=16,stages=3");
    Proof proof = Prover.equivalence(ripple, entry("add:width=16,stages=3,arch=sklansky"), AMPLE);
    assertThat(proof.verdict()).isEqualTo(Verdict.EQUIVALENT);
    assertThat(proof.scope()).isEqualTo(Proof.Scope.PORTS);
    assertThat(Prover.equivalence(ripple, entry("add:width=16,stages=2"), AMPLE).verdict())
        .isEqualTo(Verdict.DIFFERENT);
  }

  private static Netlist entry(String name) {
    return Catalogue.build(name).netlist();
  }

  private static Netlist withGateInverted(Netlist netlist, int gate) {
    CellType type = netlist.type(gate);
    CellType inverted = CellType.logic("INVERTED", type.inputs().size(), type.function(0).not());
    NetlistAssembler copy =
        PlantedFaults.copy(netlist, cell -> cell == gate ? inverted : netlist.type(cell));
    netlist.outputs().forEach(copy::addOutput);
    return copy.build();
  }
}
