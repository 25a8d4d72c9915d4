package dev.gatewright.analysis.internal.harness;

import dev.gatewright.InputException;
import dev.gatewright.analysis.Coverage;
import dev.gatewright.analysis.internal.run.Settings;
import dev.gatewright.analysis.internal.stimulus.Stimulus;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.sim.BatchSimulator;
import dev.gatewright.sim.BitPlanes;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** A netlist compiled to show chosen signals, with x and z told apart from 0. Threads share it. */
public final class Bench {
  /** Enough cycles for a reset that comes at random to have come in every lane. */
  private static final int WARM_UP_WITH_STATE = 32;

  private final Netlist netlist;
  private final Signals signals;
  private final List<Integer> watched;
  private final BatchSimulator simulator;
  private final OptionalInt registerDepth;
  private final List<String> unknownNotes;

  /** The signals to watch are outputs or probes. Inputs are always seen. */
  public Bench(Netlist netlist, Signals signals, List<Integer> watched) {
    this.netlist = netlist;
    this.signals = signals;
    this.watched = watched;
    List<Port> ports = watched.stream().map(signals.ports()::get).toList();
    // This comes first since it refuses loops and black boxes, which the rest cannot handle.
    BatchSimulator plain = BatchSimulator.of(netlist, ports);
    Cone cone = new Cone(netlist, ports);
    registerDepth = cone.registerDepth();
    Unknowns unknowns = new Unknowns(netlist, cone, registerDepth.isPresent());
    unknownNotes = unknowns.notes();
    simulator =
        unknownNotes.isEmpty()
            ? plain
            : BatchSimulator.of(RailNetlist.of(netlist, unknowns.nets, ports));
  }

  public boolean isClocked() {
    return netlist.count(CellType.Kind.REGISTER) > 0;
  }

  /** Whether an output can depend on inputs from any number of cycles ago. */
  public boolean keepsState() {
    return registerDepth.isEmpty();
  }

  /** The cycles after which the start state is gone, if it ever goes. */
  public int warmUp() {
    return registerDepth.orElse(WARM_UP_WITH_STATE);
  }

  /** The latency that the user gave, or else the depth of a plain pipeline. */
  public int latency(OptionalInt given) {
    if (given.orElse(0) > 0 && !isClocked()) {
      throw new InputException(
          "the netlist has no registers, so its latency cannot be " + given.getAsInt());
    } else if (given.isEmpty() && keepsState()) {
      throw new InputException(
          "the registers can keep their state, so the latency is not evident; give --latency N, and hold"
              + " enables and resets as in --set 'en = 1', or verify a state machine with past(...)");
    }
    return given.orElseGet(registerDepth::getAsInt);
  }

  /** The plan of a run on this bench, with what its reader must know about the bench added. */
  public Coverage.Plan plan(
      Settings settings,
      String against,
      Coverage.Method method,
      Stimulus stimulus,
      int latency,
      List<String> notes) {
    List<String> all = new ArrayList<>();
    settings.constants.forEach(equation -> all.add("Held: " + equation));
    all.addAll(notes);
    all.addAll(unknownNotes);
    String design = Objects.requireNonNullElse(settings.designName, netlist.name());
    return new Coverage.Plan(
        design, against, method, stimulus.vectors(), settings.seed, latency, List.copyOf(all));
  }

  /** Where x and z may come from. */
  public List<String> unknownNotes() {
    return unknownNotes;
  }

  public BatchSimulator newSimulator() {
    return simulator.copy();
  }

  /** The live planes of a simulator from {@link #newSimulator}. */
  public Frame frameOf(BatchSimulator engine) {
    long[][][] values = new long[signals.ports().size()][0][];
    long[][][] unknown = new long[values.length][0][];
    for (int signal = 0; signal < signals.inputCount(); signal++) {
      values[signal] = planes(engine.inputs(), signal);
    }
    for (int index = 0; index < watched.size(); index++) {
      values[watched.get(index)] = planes(engine.outputs(), index);
      if (!unknownNotes.isEmpty()) {
        unknown[watched.get(index)] = planes(engine.outputs(), watched.size() + index);
      }
    }
    return new Frame(values, unknown);
  }

  private static long[][] planes(BitPlanes batch, int column) {
    return IntStream.range(0, batch.operands().get(column).width())
        .mapToObj(bit -> batch.plane(column, bit))
        .toArray(long[][]::new);
  }
}
