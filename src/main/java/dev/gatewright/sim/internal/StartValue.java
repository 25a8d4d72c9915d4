package dev.gatewright.sim.internal;

import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.NetlistAssembler;
import java.util.SplittableRandom;

/** What a register starts with when its source does not say. */
public enum StartValue {
  ZERO,
  ONE,
  RANDOM,
  UNKNOWN;

  /** The registers that have no start value. */
  public static int countUnknown(Netlist netlist) {
    int count = 0;
    for (int cell = 0; cell < netlist.cellCount(); cell++) {
      count += startsUnknown(netlist.type(cell)) ? 1 : 0;
    }
    return count;
  }

  /** The netlist with such registers started so. Cells and nets keep their numbers. */
  public Netlist apply(Netlist netlist, long seed) {
    if (this == UNKNOWN || countUnknown(netlist) == 0) {
      return netlist;
    }
    CellType[][] started = new CellType[netlist.types().size()][];
    for (int index = 0; index < started.length; index++) {
      CellType type = netlist.types().get(index);
      started[index] =
          startsUnknown(type)
              ? new CellType[] {type.withInitial(Bit.ZERO), type.withInitial(Bit.ONE)}
              : new CellType[] {type, type};
    }
    SplittableRandom random = new SplittableRandom(seed);
    NetlistAssembler copy = NetlistAssembler.withNetsAndBlocksOf(netlist);
    for (int cell = 0; cell < netlist.cellCount(); cell++) {
      boolean one = this == RANDOM ? random.nextBoolean() : this == ONE;
      CellType type = started[netlist.typeIndex(cell)][one ? 1 : 0];
      copy.addCell(type, netlist.blockOf(cell), netlist.pinNets(cell));
    }
    netlist.inputs().forEach(copy::addInput);
    netlist.outputs().forEach(copy::addOutput);
    netlist.probes().forEach(copy::addProbe);
    return copy.build();
  }

  private static boolean startsUnknown(CellType type) {
    return type.storage().isPresent() && !type.storage().get().initial().isKnown();
  }
}
