package dev.gatewright.netlist;

import dev.gatewright.internal.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every cell that a {@link CircuitBuilder} has made, before the dead ones are dropped. */
final class Draft {
  /** What drives one net. The type is null for a constant or an input. */
  static final class Node {
    final @Nullable CellType type;
    final int[] inputs;
    final int block;
    final int level;

    Node(@Nullable CellType type, int[] inputs, int block, int level) {
      this.type = type;
      this.inputs = inputs;
      this.block = block;
      this.level = level;
    }
  }

  /** Marks a register input that has not been connected yet. */
  static final int OPEN = -1;

  final List<Block> blocks = new ArrayList<>();
  final List<Port> inputs = new ArrayList<>();
  final List<Port> outputs = new ArrayList<>();
  final List<Port> probes = new ArrayList<>();
  private final List<Node> nodes = new ArrayList<>();

  Draft(String name) {
    blocks.add(new Block(name, -1, new ArrayList<>()));
    for (int net = 0; net < Netlist.FIRST_NET; net++) {
      addSource();
    }
  }

  Node node(Wire wire) {
    return nodes.get(wire.net());
  }

  Wire addSource() {
    return add(new Node(null, new int[0], Block.TOP, 0));
  }

  Wire addCell(CellType type, int block, int... inputNets) {
    int level = 0;
    if (type.isCombinational()) {
      for (int net : inputNets) {
        level = Math.max(level, nodes.get(net).level + 1);
      }
    }
    return add(new Node(type, inputNets, block, level));
  }

  /** Keeps what an output or a probe depends on, and the blocks that hold any of it. */
  Netlist finish() {
    BitSet live = liveNets();
    NetlistAssembler assembler = new NetlistAssembler(blocks.get(Block.TOP).name());
    int[] numbers = new int[nodes.size()];
    for (int net = 0; net < numbers.length; net++) {
      boolean kept = net >= Netlist.FIRST_NET && (live.get(net) || nodes.get(net).type == null);
      numbers[net] = kept ? assembler.addNet(null) : net;
    }
    int[] blockNumbers = addBlocks(assembler, live);
    for (int net = live.nextSetBit(0); net >= 0; net = live.nextSetBit(net + 1)) {
      Node node = nodes.get(net);
      if (node.type != null) {
        int[] pins = new int[node.inputs.length + 1];
        for (int pin = 0; pin < pins.length; pin++) {
          pins[pin] = numbers[pin < node.inputs.length ? node.inputs[pin] : net];
        }
        assembler.addCell(node.type, blockNumbers[node.block], pins);
      }
    }
    inputs.forEach(port -> assembler.addInput(renumbered(port, numbers)));
    outputs.forEach(port -> assembler.addOutput(renumbered(port, numbers)));
    probes.forEach(port -> assembler.addProbe(renumbered(port, numbers)));
    return assembler.build();
  }

  private Wire add(Node node) {
    nodes.add(node);
    return new Wire(nodes.size() - 1);
  }

  private BitSet liveNets() {
    BitSet live = new BitSet();
    IntList pending = new IntList();
    for (List<Port> ports : List.of(outputs, probes)) {
      ports.forEach(port -> port.bus().wires().forEach(wire -> pending.add(wire.net())));
    }
    while (!pending.isEmpty()) {
      int net = pending.removeLast();
      if (net == OPEN) {
        throw new IllegalStateException("a register's input was never connected");
      } else if (!live.get(net)) {
        live.set(net);
        for (int input : nodes.get(net).inputs) {
          pending.add(input);
        }
      }
    }
    return live;
  }

  private int[] addBlocks(NetlistAssembler assembler, BitSet live) {
    BitSet used = new BitSet();
    live.stream().forEach(net -> used.set(nodes.get(net).block));
    for (int block = blocks.size() - 1; block > Block.TOP; block--) {
      if (used.get(block)) {
        used.set(blocks.get(block).parent());
      }
    }
    int[] numbers = new int[blocks.size()];
    for (int block = used.nextSetBit(0); block >= 0; block = used.nextSetBit(block + 1)) {
      Block drafted = blocks.get(block);
      if (block != Block.TOP) {
        numbers[block] = assembler.addBlock(numbers[drafted.parent()], drafted.name());
      }
      for (Sketch sketch : drafted.sketches()) {
        assembler.addSketch(numbers[block], sketch);
      }
    }
    return numbers;
  }

  private static Port renumbered(Port port, int[] numbers) {
    return port.on(Bus.generate(port.width(), bit -> new Wire(numbers[port.net(bit)])));
  }
}
