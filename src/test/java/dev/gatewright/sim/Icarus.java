package dev.gatewright.sim;

import dev.gatewright.netlist.Clocks;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.testing.External;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs rows through a Verilog module in Icarus, with the timing that {@code sim} gives a row. */
final class Icarus {
  private Icarus() {}

  /** Rows of binary digits, one string for each data input, drawn from an alphabet. */
  static List<List<String>> randomRows(Netlist netlist, int count, String alphabet) {
    Random random = new Random(count);
    List<List<String>> rows = new ArrayList<>();
    while (rows.size() < count) {
      List<String> row = new ArrayList<>();
      for (Port port : Clocks.of(netlist).dataInputs()) {
        row.add(
            random
                .ints(port.width(), 0, alphabet.length())
                .mapToObj(at -> alphabet.substring(at, at + 1))
                .collect(Collectors.joining()));
      }
      rows.add(row);
    }
    return rows;
  }

  /**
   * Returns a vector file with Icarus's outputs as the expected ones, and leaves {@code icarus.vcd}
   * beside it if asked. The netlist only names the module and its ports.
   */
  static Path run(Path source, Netlist netlist, List<List<String>> rows, long beat, boolean waves)
      throws IOException {
    Path folder = source.toAbsolutePath().getParent();
    Clocks clocks = Clocks.of(netlist);
    List<Port> columns =
        Stream.of(clocks.dataInputs(), netlist.outputs()).flatMap(List::stream).toList();
    StringBuilder bench = new StringBuilder("module bench;\nreg clock = 0;\n");
    List<String> pins = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Port port : columns) {
      String name = "p" + names.size();
      bench.append(names.size() < clocks.dataInputs().size() ? "reg" : "wire");
      bench.append(" [" + (port.width() - 1) + ":0] " + name + ";\n");
      pins.add(".\\" + port.name() + " (" + name + ")");
      names.add(name);
    }
    clocks.ports().forEach(clock -> pins.add(".\\" + clock.name() + " (clock)"));
    bench.append("\\" + netlist.name() + " dut(" + String.join(", ", pins) + ");\n");
    String format = "0b%b" + ",0b%b".repeat(names.size() - 1);
    String pulse = "clock = 1; #" + 2 * beat + " clock = 0; #" + beat + ";";
    bench.append("task finish_row; begin #" + beat + " $display(\"" + format + "\", ");
    bench.append(String.join(", ", names) + "); " + (clocks.ports().isEmpty() ? "" : pulse));
    bench.append(" end endtask\ninitial begin\n");
    bench.append(waves ? "$dumpfile(\"icarus.vcd\"); $dumpvars(1, dut);\n" : "");
    for (List<String> row : rows) {
      for (int port = 0; port < row.size(); port++) {
        bench.append("p" + port + " = " + row.get(port).length() + "'b" + row.get(port) + "; ");
      }
      bench.append("finish_row;\n");
    }
    Files.writeString(folder.resolve("bench.v"), bench.append("end\nendmodule\n"));
    External.run(folder, "iverilog", "-o", "bench.vvp", "bench.v", source.getFileName());
    Stream<String> printed = External.run(folder, "vvp", "bench.vvp").lines();
    String header = columns.stream().map(Port::name).collect(Collectors.joining(","));
    return Files.write(
        folder.resolve("icarus.csv"),
        Stream.concat(Stream.of(header), printed.filter(line -> line.startsWith("0b"))).toList());
  }
}
