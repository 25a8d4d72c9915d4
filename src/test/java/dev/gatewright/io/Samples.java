package dev.gatewright.io;

import dev.gatewright.netlist.Netlist;
import java.nio.file.Path;
import java.util.List;

/** The circuits that the tests of several formats share. */
final class Samples {
  static final Path AWKWARD = Path.of("src/test/resources/awkward.blif");
  static final Path REGISTERS_RTL = Path.of("src/test/resources/rtl/registers.v").toAbsolutePath();

  /** What Yosys's {@code write_verilog} makes of {@link #REGISTERS_RTL}. */
  static final Path REGISTERS = Path.of("src/test/resources/registers.v");

  static final List<String> READABLE = List.of("blif", "v", "json", "aig", "aag");

  private Samples() {}

  static Netlist named(String name) {
    return NetlistFiles.read(file(name));
  }

  static Path file(String name) {
    return name.equals("awkward") ? AWKWARD : REGISTERS;
  }
}
