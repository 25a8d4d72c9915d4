package dev.gatewright.io.internal.export;

import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.Clocks;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.NetlistAssembler;
import dev.gatewright.netlist.Port;
import java.util.Arrays;

/** Gives the global clock an input, for formats in which every clock is a net. */
public final class ClockPort {
  private ClockPort() {}

  /** The export with that input: the unread clock that ABC leaves behind, or a new {@code clk}. */
  public static Export add(Export export) {
    Netlist source = export.netlist();
    if (source.readerCount(Netlist.GLOBAL_CLOCK) == 0) {
      return export;
    }
    NetlistAssembler target = NetlistAssembler.withNetsAndBlocksOf(source);
    source.inputs().forEach(target::addInput);
    source.outputs().forEach(target::addOutput);
    int clock =
        Clocks.of(source).ports().stream()
            .mapToInt(port -> port.net(0))
            .filter(net -> source.readerCount(net) == 0)
            .findFirst()
            .orElseGet(() -> newInput(source, target));
    for (int cell = 0; cell < source.cellCount(); cell++) {
      int[] nets = source.pinNets(cell);
      Arrays.setAll(nets, pin -> nets[pin] == Netlist.GLOBAL_CLOCK ? clock : nets[pin]);
      int copy = target.addCell(source.type(cell), source.blockOf(cell), nets);
      source.cellName(cell).ifPresent(name -> target.nameCell(copy, name));
    }
    return export.of(target.build());
  }

  private static int newInput(Netlist source, NetlistAssembler target) {
    Namespace names = new Namespace(name -> name);
    source.inputs().forEach(port -> names.reserve(port.name()));
    source.outputs().forEach(port -> names.reserve(port.name()));
    int net = target.addNet(null);
    target.addInput(Port.of(names.claim("clk"), Bus.ofNets(net)));
    return net;
  }
}
