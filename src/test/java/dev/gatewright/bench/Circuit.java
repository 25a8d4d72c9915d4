package dev.gatewright.bench;

import dev.gatewright.designs.Catalogue;
import dev.gatewright.io.NetlistFiles;
import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Clocks;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.NetlistAssembler;
import dev.gatewright.netlist.Port;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A benchmark circuit in the forms that we and the peers read, with stimulus that all share. */
final class Circuit {
  /** Peers loop over this many stored vectors, so their stimulus costs them nothing. */
  static final int STORED_VECTORS = 4096;

  /** Peers print the outputs of their first vectors, to be compared with ours. */
  static final int CHECKED_VECTORS = 8;

  final String name;
  final String design;
  final Path folder;
  final Netlist original;
  final List<Port> dataInputs;

  /** The module {@code dut}: one-bit ports i0.., clk and o0.., and registers that start at 0. */
  final Netlist plain;

  final List<BigInteger> stimulus = new ArrayList<>();

  Circuit(String argument, Path work) throws IOException {
    Path file = Path.of(argument).toAbsolutePath();
    boolean isFile = Files.exists(file);
    design = isFile ? file.toString() : argument;
    name = isFile ? file.getFileName().toString().replaceFirst("\\..*", "") : argument;
    folder = Files.createTempDirectory(work, "circuit");
    original = isFile ? NetlistFiles.read(file) : Catalogue.build(argument).netlist();
    dataInputs = Clocks.of(original).dataInputs();
    plain = plainCopy();
    Random random = new Random(1);
    for (int vector = 0; vector < STORED_VECTORS; vector++) {
      stimulus.add(new BigInteger(inputBits(), random));
    }
    Files.write(folder.resolve("in.hex"), stimulus.stream().map(v -> v.toString(16)).toList());
  }

  int inputBits() {
    return plain.inputs().size() - 1;
  }

  int outputBits() {
    return plain.outputs().size();
  }

  boolean isClocked() {
    return original.count(CellType.Kind.REGISTER) > 0;
  }

  int depth() {
    return IntStream.range(0, plain.netCount()).map(plain.order()::level).max().orElseThrow();
  }

  /** Names such as {@code i0, i1, i2}, highest first as in a Verilog concatenation. */
  static String names(String prefix, int count) {
    return IntStream.range(0, count)
        .mapToObj(bit -> prefix + (count - 1 - bit))
        .collect(Collectors.joining(",\n"));
  }

  /** A vector file that loops over the stimulus. */
  Path vectorFile(long rows) {
    List<String> lines = stimulus.stream().map(this::row).toList();
    Path file = folder.resolve("vectors-" + rows + ".csv");
    try (var out = Files.newBufferedWriter(file)) {
      out.write(dataInputs.stream().map(Port::name).collect(Collectors.joining(",")) + "\n");
      for (long row = 0; row < rows; row++) {
        out.write(lines.get((int) (row % STORED_VECTORS)) + "\n");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return file;
  }

  /** The output cells of one row that {@code sim --vectors} printed, as one number. */
  BigInteger outputsOf(String row) {
    String[] cells = row.split(",");
    List<Port> outputs = original.outputs();
    BigInteger all = BigInteger.ZERO;
    for (int port = outputs.size() - 1; port >= 0; port--) {
      BigInteger cell = new BigInteger(cells[cells.length - outputs.size() + port]);
      all = all.shiftLeft(outputs.get(port).width()).or(cell);
    }
    return all;
  }

  private String row(BigInteger vector) {
    List<String> cells = new ArrayList<>();
    BigInteger rest = vector;
    for (Port port : dataInputs) {
      cells.add(rest.mod(BigInteger.ONE.shiftLeft(port.width())).toString());
      rest = rest.shiftRight(port.width());
    }
    return String.join(",", cells);
  }

  private Netlist plainCopy() {
    NetlistAssembler copy = new NetlistAssembler("dut");
    int[] nets = IntStream.range(0, original.netCount()).toArray();
    int clock = copy.addNet(null);
    for (int net = Netlist.FIRST_NET; net < nets.length; net++) {
      nets[net] = copy.addNet(null);
    }
    nets[Netlist.GLOBAL_CLOCK] = clock;
    Clocks.of(original).ports().forEach(port -> nets[port.net(0)] = clock);
    for (int cell = 0; cell < original.cellCount(); cell++) {
      int inputs = original.inputCount(cell);
      int[] pins = new int[inputs + original.outputCount(cell)];
      for (int pin = 0; pin < pins.length; pin++) {
        int net =
            pin < inputs ? original.inputNet(cell, pin) : original.outputNet(cell, pin - inputs);
        pins[pin] = nets[net];
      }
      CellType type = original.type(cell);
      boolean unknown = type.storage().filter(stored -> stored.initial() == Bit.X).isPresent();
      copy.addCell(unknown ? type.withInitial(Bit.ZERO) : type, Block.TOP, pins);
    }
    scalars("i", dataInputs, nets).forEach(copy::addInput);
    copy.addInput(Port.of("clk", Bus.ofNets(clock)));
    scalars("o", original.outputs(), nets).forEach(copy::addOutput);
    return copy.build();
  }

  /** Icarus is faster on one-bit ports than on selects from a vector. */
  private static List<Port> scalars(String prefix, List<Port> ports, int[] nets) {
    List<Port> scalars = new ArrayList<>();
    for (Port port : ports) {
      for (int bit = 0; bit < port.width(); bit++) {
        scalars.add(Port.of(prefix + scalars.size(), Bus.ofNets(nets[port.net(bit)])));
      }
    }
    return scalars;
  }
}
