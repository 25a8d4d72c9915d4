package dev.gatewright.netlist;

import dev.gatewright.number.FixedFormat;
import dev.gatewright.number.NumberFormat;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Writes a circuit as ordinary code.
 *
 * <pre>{@code
 * CircuitBuilder c = new CircuitBuilder("half_adder");
 * Wire a = c.input("a");
 * Wire b = c.input("b");
 * c.output("s", Bus.of(c.xor(a, b), c.and(a, b)));
 * Netlist netlist = c.build();
 * }</pre>
 *
 * <p>Constants are folded, a wire has at most one inverter, and logic that no output or probe needs
 * is dropped. Other equal gates are shared only inside {@link #sharing}, since sharing changes
 * textbook counts.
 */
public final class CircuitBuilder {
  private final Draft draft;
  private final GateFolder gates;
  private final CellType flipFlop = CellType.flipFlop(Bit.ZERO);
  private @Nullable Wire clock;

  /** Starts a circuit with this name. */
  public CircuitBuilder(String name) {
    draft = new Draft(name);
    gates = new GateFolder(draft);
  }

  /** Adds an input of one bit. */
  public Wire input(String name) {
    return input(name, 1).get(0);
  }

  /** Adds an unsigned input. */
  public Bus input(String name, int width) {
    return input(name, FixedFormat.unsigned(width));
  }

  /** Adds an input. */
  public Bus input(String name, NumberFormat format) {
    Bus bus = Bus.generate(format.width(), bit -> draft.addSource());
    addPort(draft.inputs, Port.of(name, bus, format));
    return bus;
  }

  /** Adds an output of one bit. */
  public void output(String name, Wire wire) {
    output(name, Bus.of(wire));
  }

  /** Adds an unsigned output. */
  public void output(String name, Bus bus) {
    addPort(draft.outputs, Port.of(name, bus));
  }

  /** Adds an output. */
  public void output(String name, Bus bus, NumberFormat format) {
    addPort(draft.outputs, Port.of(name, bus, format));
  }

  /** Names an inner value so that it can be read after simulation, and keeps its logic alive. */
  public Bus probe(String name, Bus bus, NumberFormat format) {
    addPort(draft.probes, Port.of(name, bus, format));
    return bus;
  }

  /** Runs {@code body} with the gates it makes placed in a new block inside the current one. */
  public <T> T block(String name, Supplier<T> body) {
    int outer = gates.block;
    draft.blocks.add(new Block(name, outer, List.of()));
    gates.block = draft.blocks.size() - 1;
    try {
      return body.get();
    } finally {
      gates.block = outer;
    }
  }

  /** Runs {@code body} with each gate made once, however often it is asked for. */
  public <T> T sharing(Supplier<T> body) {
    boolean outer = gates.sharing;
    gates.sharing = true;
    try {
      return body.get();
    } finally {
      gates.sharing = outer;
    }
  }

  /** Records a picture of the current block. */
  public void sketch(Sketch sketch) {
    draft.blocks.set(gates.block, draft.blocks.get(gates.block).with(sketch));
  }

  /** The most gates on a path to a wire from an input or a register. */
  public int level(Wire wire) {
    return draft.node(wire).level;
  }

  /** An inverter. */
  public Wire not(Wire a) {
    return gates.not(a);
  }

  /** An inverter on each wire. */
  public Bus not(Bus a) {
    return Bus.generate(a.width(), bit -> not(a.get(bit)));
  }

  /** One AND gate, as wide as its inputs are many. */
  public Wire and(Wire... inputs) {
    return gates.monotone(Gate.AND, List.of(inputs));
  }

  /** One NAND gate. */
  public Wire nand(Wire... inputs) {
    return gates.monotone(Gate.NAND, List.of(inputs));
  }

  /** One OR gate. */
  public Wire or(Wire... inputs) {
    return gates.monotone(Gate.OR, List.of(inputs));
  }

  /** One NOR gate. */
  public Wire nor(Wire... inputs) {
    return gates.monotone(Gate.NOR, List.of(inputs));
  }

  /** One XOR gate. */
  public Wire xor(Wire... inputs) {
    return gates.parity(Gate.XOR, List.of(inputs));
  }

  /** One XNOR gate. */
  public Wire xnor(Wire... inputs) {
    return gates.parity(Gate.XNOR, List.of(inputs));
  }

  /** A 2:1 multiplexer. */
  public Wire mux(Wire select, Wire whenZero, Wire whenOne) {
    return gates.mux(select, whenZero, whenOne);
  }

  /** A 2:1 multiplexer on each pair of wires of two equally wide buses. */
  public Bus mux(Wire select, Bus whenZero, Bus whenOne) {
    requireSameWidth(whenZero, whenOne);
    return Bus.generate(whenZero.width(), bit -> mux(select, whenZero.get(bit), whenOne.get(bit)));
  }

  /** Flip-flops that start at 0 and load {@code data} as the input {@code clk} rises. */
  public Bus register(Bus data) {
    Bus state = register(data.width());
    feed(state, data);
    return state;
  }

  /** Flip-flops whose input {@link #feed} gives later, so that it may depend on their output. */
  public Bus register(int width) {
    if (clock == null) {
      clock = input("clk");
    }
    int clockNet = clock.net();
    return Bus.generate(width, bit -> draft.addCell(flipFlop, gates.block, clockNet, Draft.OPEN));
  }

  /** Connects the input of flip-flops made by {@link #register(int)}. */
  public void feed(Bus register, Bus data) {
    requireSameWidth(register, data);
    for (int bit = 0; bit < data.width(); bit++) {
      Draft.Node node = draft.node(register.get(bit));
      if (!flipFlop.equals(node.type) || node.inputs[1] != Draft.OPEN) {
        throw new IllegalArgumentException("bit " + bit + " is not a register awaiting its input");
      }
      node.inputs[1] = data.net(bit);
    }
  }

  /** The finished netlist. Its nets are numbered afresh, so find them by port or probe. */
  public Netlist build() {
    return draft.finish();
  }

  private static void addPort(List<Port> ports, Port port) {
    if (ports.stream().anyMatch(other -> other.name().equals(port.name()))) {
      throw new IllegalArgumentException("there is already a port named " + port.name());
    }
    ports.add(port);
  }

  private static void requireSameWidth(Bus a, Bus b) {
    if (a.width() != b.width()) {
      throw new IllegalArgumentException("buses of " + a.width() + " and " + b.width() + " bits");
    }
  }
}
