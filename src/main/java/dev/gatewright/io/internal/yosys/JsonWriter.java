package dev.gatewright.io.internal.yosys;

import dev.gatewright.io.internal.NetlistWriter;
import dev.gatewright.io.internal.cells.TruthTable;
import dev.gatewright.io.internal.cells.YosysCells;
import dev.gatewright.io.internal.cells.YosysRegisters;
import dev.gatewright.io.internal.export.ClockPort;
import dev.gatewright.io.internal.export.Export;
import dev.gatewright.io.internal.export.Lowering;
import dev.gatewright.io.internal.export.Names;
import dev.gatewright.io.internal.export.Scopes;
import dev.gatewright.io.internal.export.Spelling;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Logic;
import java.io.IOException;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** Writes what Yosys's {@code read_json} reads: its own cells, and look-up tables for the rest. */
public final class JsonWriter implements NetlistWriter {
  private static final class JsonSpelling implements Spelling {
    @Override
    public String legal(String name) {
      String plain = Spelling.keeping(name, c -> c > ' ' && c <= '~');
      return plain.startsWith("\\") ? "_" + plain : plain;
    }

    @Override
    public String legalPort(String name) {
      return legal(name.startsWith("$") ? "_" + name : name);
    }
  }

  @Override
  public void write(Export given, OutputStream out) throws IOException {
    Export export = ClockPort.add(Lowering.apply(given, JsonWriter::isExpressible));
    Names names = new Names(export, new JsonSpelling());
    new JsonFile(export, names, out).write(Scopes.of(export, names, new JsonSpelling()));
  }

  /** What Yosys calls a cell, or null if it has no such one. */
  static @Nullable String yosysName(CellType type) {
    return type.kind() == CellType.Kind.REGISTER
        ? YosysRegisters.nameOf(type)
        : YosysCells.nameOf(type);
  }

  private static boolean isExpressible(CellType type) {
    return yosysName(type) != null
        || (type.kind() == CellType.Kind.GATE
            && type.outputs().size() == 1
            && !type.inputs().isEmpty()
            && type.inputs().size() <= TruthTable.MOST_INPUTS
            && !type.function(0).uses(Logic.Op.TRISTATE));
  }
}
