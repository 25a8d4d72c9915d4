package dev.gatewright.io;

import dev.gatewright.InputException;
import dev.gatewright.io.internal.export.Export;
import dev.gatewright.netlist.CellLibrary;
import dev.gatewright.netlist.Netlist;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to write a netlist. It is immutable: each {@code with} method returns a changed copy. */
public final class WriteOptions {
  private @Nullable Format format;
  private boolean hierarchy;
  private int gateDelay;
  private CellLibrary library = CellLibrary.NONE;
  private Consumer<String> warnings = warning -> {};

  private WriteOptions() {}

  /** One flat module in the format that the file's name shows, with warnings dropped. */
  public static WriteOptions defaults() {
    return new WriteOptions();
  }

  /** Writes this format, whatever the file is called. */
  public WriteOptions withFormat(Format format) {
    WriteOptions copy = copy();
    copy.format = format;
    return copy;
  }

  /** Writes each block as a module of its own. */
  public WriteOptions withHierarchy() {
    WriteOptions copy = copy();
    copy.hierarchy = true;
    return copy;
  }

  /** Gives this delay, in Verilog and VHDL, to each gate that has none of its own. */
  public WriteOptions withGateDelay(int delay) {
    if (delay < 0) {
      throw new InputException("a gate's delay cannot be negative");
    }
    WriteOptions copy = copy();
    copy.gateDelay = delay;
    return copy;
  }

  /** Writes this library's cells as instances of it. Other cells are written as their logic. */
  public WriteOptions withLibrary(CellLibrary library) {
    WriteOptions copy = copy();
    copy.library = library;
    return copy;
  }

  /** Sends here each warning about what the format cannot keep. */
  public WriteOptions withWarnings(Consumer<String> warnings) {
    WriteOptions copy = copy();
    copy.warnings = warnings;
    return copy;
  }

  Format format(Path file) {
    return format == null ? Format.toWrite(file) : format;
  }

  Export export(Netlist netlist) {
    return new Export(netlist, library, hierarchy, gateDelay, warnings);
  }

  private WriteOptions copy() {
    WriteOptions copy = new WriteOptions();
    copy.format = format;
    copy.hierarchy = hierarchy;
    copy.gateDelay = gateDelay;
    copy.library = library;
    copy.warnings = warnings;
    return copy;
  }
}
