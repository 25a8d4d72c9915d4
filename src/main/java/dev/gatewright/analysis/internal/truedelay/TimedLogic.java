package dev.gatewright.analysis.internal.truedelay;

import dev.gatewright.InputException;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.tech.Delays;
import dev.gatewright.tech.Edge;
import dev.gatewright.tech.internal.Sense;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Combinational logic with its delays, and the static bounds that limit when its nets matter. */
final class TimedLogic {
  /** The latest change of a net that never changes. */
  static final long NEVER = -1;

  /** The first tick of interest for a net that reaches no end point. */
  static final long UNUSED = Long.MAX_VALUE;

  private static final Edge[] EDGES = Edge.values();

  final Netlist netlist;
  final Delays delays;
  final int[] inputs;
  final int[] ends;

  /** The most ticks from each net to an end point, if every gate took its longest delay. */
  private final long[] remaining;

  private final long[] latestRise;
  private final long[] latestFall;

  TimedLogic(Netlist netlist, Delays delays) {
    this.netlist = netlist;
    this.delays = delays;
    inputs = nets(netlist.inputs());
    latestRise = new long[netlist.netCount()];
    Arrays.fill(latestRise, NEVER);
    IntStream.of(inputs).forEach(net -> latestRise[net] = 0);
    latestFall = latestRise.clone();
    forward();
    ends = IntStream.of(nets(netlist.outputs())).filter(net -> latest(net) != NEVER).toArray();
    remaining = new long[netlist.netCount()];
    Arrays.fill(remaining, NEVER);
    IntStream.of(ends).forEach(net -> remaining[net] = 0);
    backward();
    if (longestPath() > Integer.MAX_VALUE) {
      throw new InputException("the delays are too long for exact timing");
    }
  }

  /** The tick after which a net cannot change. */
  long latest(int net) {
    return Math.max(latestRise[net], latestFall[net]);
  }

  long longestPath() {
    return IntStream.of(ends).mapToLong(this::latest).max().orElse(0);
  }

  /** The tick before which a net's changes cannot bear on an end point at or after another. */
  long firstOfInterest(int net, long tickAtEnd) {
    return remaining[net] == NEVER ? UNUSED : Math.max(0, tickAtEnd - remaining[net]);
  }

  /** The pins that an output depends on. */
  int[] pins(int cell, int output) {
    Logic function = netlist.type(cell).function(output);
    return IntStream.range(0, netlist.inputCount(cell)).filter(function::reads).toArray();
  }

  /** The distinct delays from pins that can change to an output, in rising order. */
  int[] delaysTo(int cell, int output) {
    IntStream.Builder all = IntStream.builder();
    for (int pin : pins(cell, output)) {
      for (int arc = 0; arc < 4 && latest(netlist.inputNet(cell, pin)) != NEVER; arc++) {
        all.add(delays.delay(cell, pin, output, EDGES[arc / 2], EDGES[arc % 2]));
      }
    }
    return all.build().distinct().sorted().toArray();
  }

  private void forward() {
    for (int position = 0; position < netlist.order().size(); position++) {
      int cell = netlist.order().cell(position);
      for (int output = 0; output < netlist.outputCount(cell); output++) {
        for (int pin = 0; pin < netlist.inputCount(cell); pin++) {
          arrive(cell, pin, output);
        }
      }
    }
  }

  private void arrive(int cell, int pin, int output) {
    Sense sense = Sense.of(netlist.type(cell).function(output), pin);
    int net = netlist.outputNet(cell, output);
    for (Edge from : EDGES) {
      long start = latestOf(from)[netlist.inputNet(cell, pin)];
      for (Edge to : EDGES) {
        if (start != NEVER && sense.allows(from, to)) {
          long arrival = start + delays.delay(cell, pin, output, from, to);
          latestOf(to)[net] = Math.max(latestOf(to)[net], arrival);
        }
      }
    }
  }

  private long[] latestOf(Edge edge) {
    return edge == Edge.RISE ? latestRise : latestFall;
  }

  private void backward() {
    BitSet given = new BitSet();
    IntStream.concat(IntStream.of(Netlist.ZERO, Netlist.ONE), IntStream.of(inputs))
        .forEach(given::set);
    for (int position = netlist.order().size() - 1; position >= 0; position--) {
      int cell = netlist.order().cell(position);
      for (int output = 0; output < netlist.outputCount(cell); output++) {
        if (remaining[netlist.outputNet(cell, output)] != NEVER) {
          require(cell, output, given);
        }
      }
    }
  }

  private void require(int cell, int output, BitSet given) {
    int net = netlist.outputNet(cell, output);
    Logic function = netlist.type(cell).function(output);
    if (function.uses(Logic.Op.TRISTATE) || function.uses(Logic.Op.RESOLVE)) {
      throw notTwoValued(net, "is a tri-state or shared net");
    }
    int longest = IntStream.of(delaysTo(cell, output)).max().orElse(0);
    for (int pin : pins(cell, output)) {
      int source = netlist.inputNet(cell, pin);
      if (netlist.driver(source) == Netlist.NO_CELL && !given.get(source)) {
        throw notTwoValued(net, "reads " + netlist.netName(source) + ", which is x or z");
      }
      remaining[source] = Math.max(remaining[source], remaining[net] + longest);
    }
  }

  private InputException notTwoValued(int net, String why) {
    return new InputException(
        "exact timing needs logic of 0 and 1 alone, but "
            + netlist.netName(net)
            + " "
            + why
            + "; --random N measures such a netlist");
  }

  private static int[] nets(List<Port> ports) {
    return ports.stream()
        .flatMapToInt(port -> IntStream.range(0, port.width()).map(port::net))
        .toArray();
  }
}
