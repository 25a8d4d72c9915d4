package dev.gatewright.io.internal.link;

import dev.gatewright.InputException;
import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.NetlistAssembler;
import dev.gatewright.netlist.Port;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Copies one instance of a linked module into the flat netlist, as a block. */
final class Flattener {
  private static final int NOT_MADE = -1;

  private final NetlistAssembler netlist;
  private final Map<CellType, CellType[]> startedTypes;
  private final LinkedModule module;
  private final int block;
  private final String prefix;
  private final int[] flatNets;
  private final Map<String, Integer> blockNameUses = new HashMap<>();

  private Flattener(
      NetlistAssembler netlist,
      Map<CellType, CellType[]> startedTypes,
      LinkedModule module,
      int block,
      String prefix) {
    this.netlist = netlist;
    this.startedTypes = startedTypes;
    this.module = module;
    this.block = block;
    this.prefix = prefix;
    flatNets = new int[module.source.nets().size()];
    Arrays.fill(flatNets, NOT_MADE);
    for (int net = 0; net < Netlist.FIRST_NET; net++) {
      flatNets[net] = net;
    }
  }

  static Netlist flatten(LinkedModule top, Definitions design) {
    Definition source = top.source;
    top.size.checkMemory(source.file(), source.line());
    NetlistAssembler netlist = new NetlistAssembler(source.name());
    Flattener flattener = new Flattener(netlist, new HashMap<>(), top, Block.TOP, "");
    TopPorts ports = new TopPorts(top, design);
    for (Port port : ports.inputs()) {
      netlist.addInput(flattener.flatPort(port));
    }
    flattener.copyStatements();
    for (Port port : ports.outputs()) {
      netlist.addOutput(flattener.flatPort(port));
    }
    try {
      return netlist.build();
    } catch (InputException e) {
      throw source.fault(source.line(), String.valueOf(e.getMessage()));
    }
  }

  private Port flatPort(Port port) {
    int[] nets = new int[port.width()];
    for (int bit = 0; bit < nets.length; bit++) {
      nets[bit] = flatNet(port.net(bit));
    }
    return port.on(Bus.ofNets(nets));
  }

  private int flatNet(int net) {
    int root = module.wiring.root(net);
    if (flatNets[root] == NOT_MADE) {
      flatNets[root] = netlist.addNet(flatName(module.source.nets().name(root)));
    }
    return flatNets[root];
  }

  private @Nullable String flatName(@Nullable String name) {
    return name == null || prefix.isEmpty() ? name : prefix.concat(name);
  }

  private void copyStatements() {
    for (int statement = 0; statement < module.source.size(); statement++) {
      CellType type = module.cell(statement);
      LinkedModule child = module.child(statement);
      if (type != null) {
        copyCell(type, statement);
      } else if (child != null) {
        enter(child, statement).copyStatements();
      }
    }
  }

  private void copyCell(CellType type, int statement) {
    int[] nets = module.nets(statement);
    CellType started = type.kind() == CellType.Kind.REGISTER ? started(type, nets) : type;
    for (int pin = 0; pin < nets.length; pin++) {
      nets[pin] = flatNet(nets[pin]);
    }
    int cell = netlist.addCell(started, block, nets);
    String name = flatName(module.source.instanceName(statement));
    if (name != null) {
      netlist.nameCell(cell, name);
    }
  }

  /** The register with the start value that the file gave to the net on its output. */
  private CellType started(CellType type, int[] nets) {
    for (int output = 0; output < type.outputs().size(); output++) {
      Bit start = module.startValue(nets[type.inputs().size() + output]);
      if (start == Bit.ZERO || start == Bit.ONE) {
        boolean one = (start == Bit.ONE) != (type.function(output).op() == Logic.Op.NOT);
        CellType[] both = startedTypes.get(type);
        if (both == null) {
          both = new CellType[] {type.withInitial(Bit.ZERO), type.withInitial(Bit.ONE)};
          startedTypes.put(type, both);
        }
        return both[one ? 1 : 0];
      }
    }
    return type;
  }

  private Flattener enter(LinkedModule child, int statement) {
    String name = distinct(module.blockName(statement, child));
    int inner = netlist.addBlock(block, name);
    Flattener instance = new Flattener(netlist, startedTypes, child, inner, prefix + name + ".");
    int[] nets = module.nets(statement);
    for (int pin = 0; pin < nets.length; pin++) {
      int root = child.wiring.root(child.pinNets[pin]);
      if (nets[pin] != Netlist.FLOATING && root >= Netlist.FIRST_NET) {
        instance.flatNets[root] = flatNet(nets[pin]);
      }
    }
    return instance;
  }

  private String distinct(String wanted) {
    String name = wanted;
    while (blockNameUses.putIfAbsent(name, 1) != null) {
      int uses = blockNameUses.getOrDefault(wanted, 1) + 1;
      blockNameUses.put(wanted, uses);
      name = wanted + "_" + uses;
    }
    return name;
  }
}
