package dev.gatewright.analysis.internal.timing;

import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.tech.Arcs;
import dev.gatewright.tech.Edge;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Where the timed paths start and end. A name is tried as a port, then as a register or a black
 * box, then as a probe or any other net.
 */
public final class Boundary {
  private final Netlist netlist;
  private final ClockEdges clock;
  private final int[] holders;
  private final BitSet starts = new BitSet();
  private final List<End> ends = new ArrayList<>();

  /** Selects the named points, or all of them where a list is empty. */
  public Boundary(Netlist netlist, List<String> from, List<String> to) {
    this.netlist = netlist;
    clock = new ClockEdges(netlist);
    holders = IntStream.range(0, netlist.cellCount()).filter(this::isHolder).toArray();
    if (from.isEmpty()) {
      netlist.inputs().forEach(port -> bits(port).forEach(bit -> starts.set(port.net(bit))));
      IntStream.of(holders).flatMap(this::outputNets).forEach(starts::set);
    }
    from.forEach(name -> starts.or(startsNamed(new PointName(name))));
    if (to.isEmpty()) {
      netlist.outputs().forEach(port -> bits(port).forEach(b -> ends.add(End.ofOutput(port, b))));
      IntStream.of(holders).forEach(cell -> ends.addAll(pins(cell)));
    }
    Set<End> named = new LinkedHashSet<>();
    to.forEach(name -> named.addAll(endsNamed(new PointName(name))));
    ends.addAll(named);
  }

  public List<End> ends() {
    return ends;
  }

  /** The latest or earliest arrivals, apart for each clock edge that launches paths. */
  public List<Arrivals> propagate(Arcs arcs, boolean earliest) {
    List<Arrivals> launches = new ArrayList<>();
    for (Edge launch : clock.usesFalling() ? List.of(Edge.values()) : List.of(Edge.RISE)) {
      BitSet launched = new BitSet();
      starts.stream().filter(net -> launchOf(net) == launch).forEach(launched::set);
      launches.add(new Arrivals(netlist, arcs, launch, launched, earliest));
    }
    return launches;
  }

  /** A cell's own name, or that of the first net it drives. */
  static String instanceName(Netlist netlist, int cell) {
    return netlist
        .cellName(cell)
        .orElseGet(
            () ->
                netlist.outputCount(cell) == 0
                    ? netlist.type(cell).name()
                    : netlist.netName(netlist.outputNet(cell, 0)));
  }

  private Edge launchOf(int net) {
    return netlist.driver(net) == Netlist.NO_CELL ? Edge.RISE : clock.of(netlist.driver(net));
  }

  private BitSet startsNamed(PointName name) {
    BitSet nets = portNets(name, netlist.inputs());
    if (nets.isEmpty()) {
      holdersNamed(name).flatMap(this::outputNets).forEach(nets::set);
    }
    nets = nets.isEmpty() ? innerNets(name) : nets;
    if (nets.isEmpty()) {
      throw name.unknown("start point", netlist.inputs());
    }
    return nets;
  }

  private List<End> endsNamed(PointName name) {
    List<End> found = new ArrayList<>();
    for (Port port : netlist.outputs()) {
      name.bitsOf(port).forEach(bit -> found.add(End.ofOutput(port, bit)));
    }
    if (found.isEmpty()) {
      holdersNamed(name).forEach(cell -> found.addAll(pins(cell)));
    }
    if (found.isEmpty()) {
      IntStream.of(holders)
          .forEach(
              cell ->
                  pins(cell).stream()
                      .filter(pin -> name.matches(pin.name(netlist)))
                      .forEach(found::add));
    }
    if (found.isEmpty()) {
      innerNets(name).stream().forEach(net -> found.add(End.ofNet(net)));
    }
    if (found.isEmpty()) {
      throw name.unknown("end point", netlist.outputs());
    }
    return found;
  }

  private IntStream holdersNamed(PointName name) {
    return IntStream.of(holders)
        .filter(
            cell ->
                name.matches(instanceName(netlist, cell))
                    || outputNets(cell).anyMatch(net -> name.matches(netlist.netName(net))));
  }

  private BitSet innerNets(PointName name) {
    BitSet nets = portNets(name, netlist.probes());
    IntStream.range(Netlist.FIRST_NET, netlist.netCount())
        .filter(net -> name.matches(netlist.netName(net)))
        .forEach(nets::set);
    return nets;
  }

  private static BitSet portNets(PointName name, List<Port> ports) {
    BitSet nets = new BitSet();
    ports.forEach(port -> name.bitsOf(port).forEach(bit -> nets.set(port.net(bit))));
    return nets;
  }

  private List<End> pins(int cell) {
    CellType type = netlist.type(cell);
    boolean latch = type.storage().filter(storage -> !storage.edgeTriggered()).isPresent();
    Edge capture = latch ? clock.of(cell).opposite() : clock.of(cell);
    // The latch of a clock gate passes no data on, so its input is not due until it closes.
    boolean passesData = latch && !gatesClock(type);
    List<End> pins = new ArrayList<>();
    for (int input = 0; input < netlist.inputCount(cell); input++) {
      if (Depth.endsPaths(type, input)) {
        pins.add(new End(netlist.inputNet(cell, input), null, cell, input, capture, passesData));
      }
    }
    return pins;
  }

  private static boolean gatesClock(CellType latch) {
    return latch.outputs().size() == 1
        && IntStream.range(0, latch.inputs().size())
            .anyMatch(input -> !Depth.endsPaths(latch, input) && latch.function(0).reads(input));
  }

  /** Registers and black boxes hold paths up: none runs through them. */
  private boolean isHolder(int cell) {
    return !netlist.type(cell).isCombinational();
  }

  private IntStream outputNets(int cell) {
    return IntStream.range(0, netlist.outputCount(cell)).map(at -> netlist.outputNet(cell, at));
  }

  private static IntStream bits(Port port) {
    return IntStream.range(0, port.width());
  }
}
