package dev.gatewright.analysis.internal.verify;

import dev.gatewright.InputException;
import dev.gatewright.analysis.Coverage;
import dev.gatewright.analysis.internal.harness.Bench;
import dev.gatewright.analysis.internal.harness.Signals;
import dev.gatewright.analysis.internal.run.Job;
import dev.gatewright.analysis.internal.run.Settings;
import dev.gatewright.analysis.internal.stimulus.Stimulus;
import dev.gatewright.internal.Choices;
import dev.gatewright.model.Model;
import dev.gatewright.model.internal.expression.Expectation;
import dev.gatewright.model.internal.expression.Expectation.PortBit;
import dev.gatewright.model.internal.expression.Expectation.Read;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.netlist.internal.Ports;
import dev.gatewright.number.Operand;
import dev.gatewright.sim.BitPlanes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** All that the threads of one verification share. */
public final class VerifyJob {
  /** A clocked piece is one unbroken stream, long enough to pay for filling the pipeline. */
  private static final int CLOCKED_PIECE_BATCHES = 32;

  private static final int STATE_MACHINE_PIECE_BATCHES = 1024;

  final Signals signals;
  final List<Claim> claims;
  final List<Claim> assumptions = new ArrayList<>();
  final Bench bench;
  final Stimulus stimulus;
  final int mostCyclesAgo;
  final int pieceBatches;
  private final Netlist netlist;
  private final Settings settings;
  final Coverage.Plan plan;

  private VerifyJob(
      Netlist netlist, Signals signals, List<Claim> claims, String against, Settings settings) {
    this.netlist = netlist;
    this.signals = signals;
    this.claims = claims;
    this.settings = settings;
    settings.assumptions.forEach(text -> signals.parse(text).forEach(this::assume));
    List<Integer> watched =
        allClaims()
            .flatMapToInt(Claim::signals)
            .filter(signal -> !signals.isInput(signal))
            .distinct()
            .boxed()
            .toList();
    bench = new Bench(netlist, signals, watched);
    mostCyclesAgo =
        allClaims()
            .flatMap(claim -> claim.reads().stream())
            .mapToInt(Read::cyclesAgo)
            .max()
            .orElse(0);
    if (mostCyclesAgo > 0 && !bench.isClocked()) {
      throw new InputException("past(...) needs a clocked netlist, and this one has no registers");
    }
    int latency =
        bench.latency(
            mostCyclesAgo > 0 ? OptionalInt.of(settings.latency.orElse(0)) : settings.latency);
    pieceBatches =
        isStateMachine()
            ? STATE_MACHINE_PIECE_BATCHES
            : bench.isClocked() ? CLOCKED_PIECE_BATCHES : 1;
    if (isStateMachine() && !settings.vectorsChosen) {
      // Every input vector once would say little about the states.
      settings.exhaustiveUpTo = 0;
      settings.samples = pieceSize();
    }
    stimulus =
        Stimulus.of(
            signals.inputOperands(), signals.held(settings.constants), shapedInputs(), settings);
    Coverage.Method method =
        stimulus.exhaustive() ? Coverage.Method.EXHAUSTIVE : Coverage.Method.SAMPLED;
    plan = bench.plan(settings, against, method, stimulus, latency, notes());
  }

  public static VerifyJob ofModel(Netlist netlist, Model model, Settings settings) {
    Signals signals = Signals.of(netlist, List.of());
    return new VerifyJob(
        netlist, signals, List.of(Claim.of(model, signals)), settings.modelName, settings);
  }

  public static VerifyJob ofStatements(
      Netlist netlist, List<String> statements, Settings settings) {
    Signals signals = Signals.of(netlist, List.of());
    List<Expectation> parsed =
        statements.stream().flatMap(text -> signals.parse(text).stream()).toList();
    List<Claim> claims = parsed.stream().map(Claim::of).toList();
    String against = String.join("; ", parsed.stream().map(Expectation::toString).toList());
    if (claims.stream().flatMapToInt(Claim::signals).allMatch(signals::isInput)) {
      List<String> outputs = Ports.names(netlist.outputs());
      throw new InputException(
          "'"
              + against
              + "' names no output, so it checks nothing; the outputs: "
              + Choices.list(outputs));
    }
    return new VerifyJob(netlist, signals, claims, against, settings);
  }

  boolean isStateMachine() {
    return mostCyclesAgo > 0 && bench.keepsState();
  }

  Stream<Claim> allClaims() {
    return Stream.concat(claims.stream(), assumptions.stream());
  }

  private void assume(Expectation condition) {
    if (!condition.target().isEmpty()) {
      throw new InputException(
          "the assumption '"
              + condition
              + "' is not a condition; compare with ==, or hold an input with --set");
    }
    assumptions.add(Claim.of(condition));
  }

  private List<Stimulus.Input> shapedInputs() {
    Map<Integer, Stimulus.Input> shaped = new TreeMap<>();
    for (Claim claim : allClaims().toList()) {
      for (int column = 0; column < claim.reads().size(); column++) {
        int signal = claim.reads().get(column).signal();
        Operand operand = claim.model().inputs().get(column);
        if (signals.isInput(signal)) {
          shaped.putIfAbsent(
              signal, new Stimulus.Input(signal, operand, claim.model().cornerValues(column)));
        }
      }
    }
    return List.copyOf(shaped.values());
  }

  private List<String> notes() {
    List<String> notes = new ArrayList<>();
    assumptions.forEach(assumption -> notes.add("Assumed: " + assumption.model()));
    List<String> unchecked = uncheckedOutputs();
    if (!unchecked.isEmpty()) {
      notes.add("Not checked: " + Choices.list(unchecked) + ".");
    }
    Set<Integer> accounted = new HashSet<>();
    allClaims().flatMapToInt(Claim::signals).forEach(accounted::add);
    List<String> loose =
        stimulus.free().stream()
            .map(PortBit::signal)
            .filter(accounted::add)
            .map(signal -> signals.ports().get(signal).name())
            .toList();
    if (bench.isClocked() && !loose.isEmpty()) {
      notes.add(
          "These inputs change at random too, unless --set holds them: "
              + Choices.list(loose)
              + ".");
    }
    if (bench.keepsState()) {
      notes.add(
          "The registers keep state, and only the states that these vectors reach are checked.");
    }
    return notes;
  }

  private List<String> uncheckedOutputs() {
    Set<Integer> read = new HashSet<>();
    Set<PortBit> predicted = new HashSet<>();
    for (Claim claim : claims) {
      claim.reads().forEach(source -> read.add(source.signal()));
      claim.targets().forEach(predicted::addAll);
    }
    List<String> names = new ArrayList<>();
    for (int signal = signals.inputCount(); signal < signals.ports().size(); signal++) {
      int output = signal;
      Port port = signals.ports().get(output);
      long left =
          IntStream.range(0, port.width())
              .filter(bit -> !predicted.contains(new PortBit(output, bit)))
              .count();
      if (left > 0 && !read.contains(output)) {
        names.add(
            left == port.width()
                ? port.name()
                : left + " of the " + port.width() + " bits of " + port.name());
      }
    }
    return names;
  }

  private long pieceSize() {
    return (long) pieceBatches * BitPlanes.VECTORS;
  }

  public Job<VerifyTally> inPieces() {
    return new Job<>(
        netlist,
        settings,
        plan,
        VerifyTally.KIND,
        pieceSize(),
        VerifyTally::new,
        () -> new VerifyWorker(this)::run);
  }
}
