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
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Copies of a netlist with a known fault. */
final class PlantedFaults {
  private PlantedFaults() {}

  /** The inputs and cells of a netlist, with no outputs yet. */
  static NetlistAssembler copy(Netlist source, IntFunction<CellType> typeOf) {
    NetlistAssembler copy = NetlistAssembler.withNetsAndBlocksOf(source);
    source.inputs().forEach(copy::addInput);
    for (int cell = 0; cell < source.cellCount(); cell++) {
      copy.addCell(typeOf.apply(cell), Block.TOP, source.pinNets(cell));
    }
    return copy;
  }

  static Netlist flipAt(Netlist source, int outputBit, long... inputs) {
    return flipAt(
        source,
        outputBit,
        LongStream.of(inputs).mapToObj(BigInteger::valueOf).toArray(BigInteger[]::new));
  }

  /** Inverts one bit of the first output, for just one value of each of the first inputs. */
  static Netlist flipAt(Netlist source, int outputBit, BigInteger... inputs) {
    NetlistAssembler copy = copy(source, source::type);
    Port output = source.outputs().get(0);
    List<Integer> pins = new ArrayList<>(List.of(output.net(outputBit)));
    List<Logic> matches = new ArrayList<>();
    for (int port = 0; port < inputs.length; port++) {
      for (int bit = 0; bit < source.inputs().get(port).width(); bit++) {
        Logic pin = Logic.input(pins.size());
        matches.add(inputs[port].testBit(bit) ? pin : pin.not());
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
