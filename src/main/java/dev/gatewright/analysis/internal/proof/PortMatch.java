package dev.gatewright.analysis.internal.proof;

import dev.gatewright.InputException;
import dev.gatewright.internal.Choices;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The ports of two designs, paired by name. */
final class PortMatch {
  private static final String ABC_CLOCK = "clock";

  /** The inputs, clocks included. */
  final List<Link> inputs = new ArrayList<>();

  final List<Link> outputs = new ArrayList<>();
  final List<String> notes = new ArrayList<>();

  PortMatch(OpenDesign first, OpenDesign second) {
    int firstClock = standInClock(first, second);
    int secondClock = standInClock(second, first);
    List<Port> firstInputs = dataInputs(first, firstClock, second, secondClock);
    List<Port> secondInputs = dataInputs(second, secondClock, first, firstClock);
    List<String> faults = new ArrayList<>();
    pair("input", firstInputs, secondInputs, inputs, faults);
    pair("output", first.source.outputs(), second.source.outputs(), outputs, faults);
    if (!faults.isEmpty()) {
      throw new InputException("the ports do not match: " + String.join("; ", faults));
    }
    if (!first.clocks().contains(firstClock) && !second.clocks().contains(secondClock)) {
      return;
    }
    String name =
        firstClock > secondClock
            ? first.source.netName(firstClock)
            : second.source.netName(secondClock);
    inputs.add(Link.ofBit(name, firstClock, secondClock));
    if (replacesClock(first, second) || replacesClock(second, first)) {
      notes.add("The input clock, which ABC adds, is taken to be the other design's clock.");
    } else if (firstClock != secondClock) {
      notes.add("Registers that name no clock are taken to be on the rising edge of " + name + ".");
    }
  }

  /** The net that goes with the other design's unnamed or renamed clock: the only one, if any. */
  private static int standInClock(OpenDesign design, OpenDesign other) {
    List<Integer> clocks = design.clocks();
    boolean standsIn =
        clocks.size() == 1
            && (other.clocks().equals(List.of(Netlist.GLOBAL_CLOCK))
                || replacesClock(design, other)
                || replacesClock(other, design));
    return standsIn ? clocks.get(0) : Netlist.GLOBAL_CLOCK;
  }

  /** ABC's Verilog adds an input named clock, and leaves the source's own clock idle. */
  private static boolean replacesClock(OpenDesign written, OpenDesign source) {
    if (written.clocks().size() != 1 || source.clocks().size() != 1) {
      return false;
    }
    String name = source.source.netName(source.clocks().get(0));
    return written.source.netName(written.clocks().get(0)).equals(ABC_CLOCK)
        && source.source.inputs().stream().noneMatch(port -> port.name().equals(ABC_CLOCK))
        && written.source.inputs().stream()
            .anyMatch(port -> port.name().equals(name) && isIdle(written.source, port));
  }

  /** Leaves out a clock that stands in, and the idle input that ABC keeps under its name. */
  private static List<Port> dataInputs(
      OpenDesign design, int clock, OpenDesign other, int otherClock) {
    List<String> otherName =
        other.source.inputs().stream()
            .filter(port -> port.net(0) == otherClock)
            .map(Port::name)
            .toList();
    return design.source.inputs().stream()
        .filter(port -> port.net(0) != clock)
        .filter(port -> !otherName.contains(port.name()) || !isIdle(design.source, port))
        .toList();
  }

  private static boolean isIdle(Netlist netlist, Port input) {
    int net = input.net(0);
    return input.width() == 1
        && netlist.readerCount(net) == 0
        && netlist.outputs().stream()
            .noneMatch(
                port -> IntStream.range(0, port.width()).anyMatch(at -> port.net(at) == net));
  }

  private static void pair(
      String kind, List<Port> firsts, List<Port> seconds, List<Link> links, List<String> faults) {
    Map<String, Port> unpaired = new LinkedHashMap<>();
    seconds.forEach(port -> unpaired.put(port.name(), port));
    List<String> onlyFirst = new ArrayList<>();
    List<String> widths = new ArrayList<>();
    for (Port port : firsts) {
      Port other = unpaired.remove(port.name());
      if (other == null) {
        onlyFirst.add(port.name());
      } else if (other.width() != port.width()) {
        widths.add(port.name() + " (" + port.width() + " and " + other.width() + " bits)");
      } else {
        links.add(new Link(port.operand(), port.bus(), inOrderOf(port, other)));
      }
    }
    report("only the first design has the " + kind, onlyFirst, faults);
    report("only the second design has the " + kind, List.copyOf(unpaired.keySet()), faults);
    report("the widths differ for the " + kind, widths, faults);
  }

  private static void report(String fault, List<String> ports, List<String> faults) {
    if (!ports.isEmpty()) {
      faults.add(fault + (ports.size() == 1 ? " " : "s ") + Choices.list(ports));
    }
  }

  /** Bits go by their indices where both ports have the same ones, and else by their weights. */
  private static Bus inOrderOf(Port port, Port other) {
    Map<Integer, Integer> nets = new HashMap<>();
    for (int bit = 0; bit < other.indices().size(); bit++) {
      nets.put(other.indices().get(bit), other.net(bit));
    }
    return port.width() > 1 && nets.keySet().containsAll(port.indices())
        ? Bus.ofNets(port.indices().stream().mapToInt(nets::get).toArray())
        : other.bus();
  }
}
