package dev.gatewright.analysis;

import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.NetlistAssembler;
import dev.gatewright.netlist.Port;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Copies of a netlist with a known fault. */
final class PlantedFaults {
  private PlantedFaults() {}

  /** Inverts one bit of the first output, for just one value of each of the first inputs. */
  static Netlist flipAt(Netlist source, int outputBit, long... inputs) {
    NetlistAssembler copy = NetlistAssembler.withNetsAndBlocksOf(source);
    source.inputs().forEach(copy::addInput);
    for (int index = 0; index < source.cellCount(); index++) {
      int cell = index;
      IntStream in =
          IntStream.range(0, source.inputCount(cell)).map(pin -> source.inputNet(cell, pin));
      IntStream out =
          IntStream.range(0, source.outputCount(cell)).map(pin -> source.outputNet(cell, pin));
      copy.addCell(source.type(cell), Block.TOP, IntStream.concat(in, out).toArray());
    }
    Port output = source.outputs().get(0);
    List<Integer> pins = new ArrayList<>(List.of(output.net(outputBit)));
    List<Logic> matches = new ArrayList<>();
    for (int port = 0; port < inputs.length; port++) {
      for (int bit = 0; bit < source.inputs().get(port).width(); bit++) {
        Logic pin = Logic.input(pins.size());
        matches.add(BigInteger.valueOf(inputs[port]).testBit(bit) ? pin : pin.not());
        pins.add(source.inputs().get(port).net(bit));
      }
    }
    CellType fault =
        CellType.logic(
            "fault", pins.size(), Logic.xor(List.of(Logic.input(0), Logic.and(matches))));
    int[] nets = IntStream.range(0, output.width()).map(output::net).toArray();
    nets[outputBit] = copy.addNet(null);
    pins.add(nets[outputBit]);
    copy.addCell(fault, Block.TOP, pins.stream().mapToInt(Integer::intValue).toArray());
    copy.addOutput(output.on(Bus.ofNets(nets)));
    return copy.build();
  }
}
