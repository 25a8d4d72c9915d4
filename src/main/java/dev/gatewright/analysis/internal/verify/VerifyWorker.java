package dev.gatewright.analysis.internal.verify;

import static dev.gatewright.sim.BitPlanes.WORDS;

import dev.gatewright.analysis.PortValue;
import dev.gatewright.analysis.Verification.Counterexample;
import dev.gatewright.analysis.internal.stimulus.Driver;
import dev.gatewright.model.internal.expression.Expectation.Read;
import dev.gatewright.number.Operand;
import dev.gatewright.sim.BatchSimulator;
import dev.gatewright.sim.internal.Transposer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Verifies pieces on one thread. */
final class VerifyWorker {
  /** Even a circuit that should have no memory gets a past, so that a memory would show. */
  private static final int LEAST_WARM_UP = 2;

  private final VerifyJob job;
  private final BatchSimulator simulator;
  private final Driver driver;
  private final History history;
  private final List<Comparison> claims;
  private final List<Comparison> assumptions;
  private final boolean clocked;
  private final long[] allowed = new long[WORDS];
  private final long[] checked = new long[WORDS];
  private final long[] wrong = new long[WORDS];

  VerifyWorker(VerifyJob job) {
    this.job = job;
    clocked = job.bench.isClocked();
    simulator = job.bench.newSimulator();
    driver = new Driver(job.stimulus, simulator.inputs());
    history =
        new History(
            job.signals, job.bench.frameOf(simulator), job.plan.latency(), job.mostCyclesAgo);
    Transposer transposer = new Transposer();
    int rows = job.stimulus.rows(0);
    List<Comparison> all =
        job.allClaims().map(claim -> new Comparison(claim, history, rows, transposer)).toList();
    claims = all.subList(0, job.claims.size());
    assumptions = all.subList(job.claims.size(), all.size());
  }

  /** Streams a piece's batches through the circuit, one a cycle, between batches of filler. */
  VerifyTally run(long piece) {
    long first = piece * job.pieceBatches;
    long count = Math.min(job.pieceBatches, job.stimulus.batches() - first);
    int latency = job.plan.latency();
    int warmUp = clocked ? Math.max(LEAST_WARM_UP, job.bench.warmUp() + job.mostCyclesAgo) : 0;
    VerifyTally tally = new VerifyTally();
    if (clocked) {
      simulator.reset();
    }
    for (int cycle = -warmUp; cycle < count + latency; cycle++) {
      if (cycle >= 0 && cycle < count) {
        driver.apply(first + cycle);
        if (job.isStateMachine()) {
          driver.addHabits(first + cycle, piece);
        }
      } else {
        driver.applyFiller(first + warmUp + cycle);
      }
      simulator.settle();
      if (cycle >= latency) {
        compare(job.stimulus.rows(first + cycle - latency), tally);
      }
      if (clocked) {
        history.remember();
        simulator.clock();
      }
    }
    return tally;
  }

  private void compare(int rows, VerifyTally tally) {
    Masks.firstRows(rows, allowed);
    for (Comparison assumption : assumptions) {
      assumption.run();
      for (int word = 0; word < WORDS; word++) {
        // An assumption that reads an x excuses nothing.
        allowed[word] &=
            (assumption.defined[word] & ~assumption.wrong[word]) | assumption.readUnknown[word];
      }
    }
    Arrays.fill(checked, 0);
    Arrays.fill(wrong, 0);
    for (Comparison claim : claims) {
      claim.run();
      Masks.add(claim.defined, checked);
      Masks.add(claim.wrong, wrong);
    }
    Masks.keep(allowed, checked);
    Masks.keep(allowed, wrong);
    tally.checked += Masks.count(checked);
    tally.mismatches += Masks.count(wrong);
    if (tally.mismatches > 0 && tally.first.isEmpty()) {
      tally.first = Optional.of(counterexample(Masks.first(wrong)));
    }
  }

  private Counterexample counterexample(int row) {
    Map<Read, Operand> shown = new LinkedHashMap<>();
    for (int signal = 0; signal < job.signals.inputCount(); signal++) {
      shown.put(new Read(signal, 0), job.signals.ports().get(signal).operand());
    }
    for (Claim claim : job.claims) {
      for (int column = 0; column < claim.reads().size(); column++) {
        Read read = claim.reads().get(column);
        Operand operand = claim.model().inputs().get(column);
        // The netlist's name is the one that sim takes; the model knows what the bits mean.
        shown.merge(read, operand, (port, seen) -> new Operand(port.name(), seen.format()));
      }
    }
    List<PortValue> inputs = new ArrayList<>();
    shown.forEach((read, operand) -> inputs.add(Comparison.value(history, operand, read, row)));
    return new Counterexample(
        List.copyOf(inputs),
        claims.stream().flatMap(claim -> claim.differences(row).stream()).toList());
  }
}
