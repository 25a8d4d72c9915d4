package dev.gatewright.cli;

import dev.gatewright.InputException;
import dev.gatewright.netlist.CellLibrary;
import dev.gatewright.netlist.Netlist;
import java.nio.file.Path;
import java.util.function.Consumer;

/** The options that say how a netlist file is read. */
final class ImportOptions {
  @SuppressWarnings("DoNotCallSuggester")
  Netlist read(Path file, CellLibrary library, Consumer<String> warnings) {
    throw InputException.in(file.toString(), "no reader knows this format");
  }
}
