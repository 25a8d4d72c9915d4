package dev.gatewright.testing;

import static java.util.Objects.requireNonNull;

import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.NetlistAssembler;
import dev.gatewright.netlist.Port;
import dev.gatewright.sim.EventSimulator;
import dev.gatewright.tech.Delays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A small circuit wired by net names and run in the event engine. Lists are split at spaces. */
public final class Breadboard {
  private record Change(long time, int net, Bit value) {}

  private final NetlistAssembler assembler = new NetlistAssembler("board");
  private final Map<String, Integer> nets = new HashMap<>();
  private final List<Change> changes = new ArrayList<>();
  private @Nullable Netlist netlist;
  private @Nullable EventSimulator simulator;

  public Breadboard(String inputs, String outputs) {
    words(inputs).forEach(name -> assembler.addInput(Port.of(name, Bus.ofNets(net(name)))));
    words(outputs).forEach(name -> assembler.addOutput(Port.of(name, Bus.ofNets(net(name)))));
  }

  public Breadboard cell(Gate gate, String pins) {
    return cell(gate.type(), pins);
  }

  public Breadboard cell(CellType type, String pins) {
    assembler.addCell(type, Block.TOP, words(pins).stream().mapToInt(this::net).toArray());
    return this;
  }

  public Netlist netlist() {
    if (netlist == null) {
      netlist = assembler.build();
    }
    return netlist;
  }

  public Breadboard start() {
    simulator = EventSimulator.of(netlist());
    return this;
  }

  public Breadboard start(
      Delays delays, EventSimulator.Pulses pulses, EventSimulator.Clocking clocking) {
    simulator = EventSimulator.of(netlist(), delays, pulses, clocking);
    return this;
  }

  /** Sets inputs, as in {@code a=1 b=x}, and settles. */
  public EventSimulator.Settling apply(String assignments) {
    EventSimulator engine = requireNonNull(simulator);
    for (String assignment : words(assignments)) {
      String[] sides = assignment.split("=", 2);
      engine.set(net(sides[0]), Bit.values()["01xz".indexOf(sides[1])]);
    }
    long start = engine.time();
    changes.clear();
    engine.listen((time, net, value) -> changes.add(new Change(time - start, net, value)));
    return engine.settle();
  }

  /** The values that a net has after each step, one character each. */
  public String outputsAfter(String name, String... steps) {
    StringBuilder values = new StringBuilder();
    for (String step : steps) {
      apply(step);
      values.append(read(name));
    }
    return values.toString();
  }

  public String read(String name) {
    return String.valueOf(requireNonNull(simulator).value(net(name)).symbol());
  }

  /** A net's changes in the last step, as {@code time:value}. */
  public List<String> changesOf(String name) {
    return changes.stream()
        .filter(change -> change.net() == net(name))
        .map(change -> change.time() + ":" + change.value().symbol())
        .toList();
  }

  public int net(String name) {
    return nets.computeIfAbsent(name, assembler::addNet);
  }

  private static List<String> words(String text) {
    return Arrays.asList(text.split(" ", -1));
  }
}
