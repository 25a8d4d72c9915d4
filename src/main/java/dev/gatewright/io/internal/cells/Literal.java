package dev.gatewright.io.internal.cells;

import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Storage;
import org.jspecify.annotations.Nullable;

/**
 * A cell's input, as it is or inverted.
 *
 * @param pin the input's position
 * @param positive false if it is inverted
 */
public record Literal(int pin, boolean positive) {
  /** The literal that a function is, or null if it is anything else. */
  public static @Nullable Literal of(Logic logic) {
    boolean positive = true;
    Logic inner = logic;
    for (; inner.op() == Logic.Op.NOT; inner = inner.operands().get(0)) {
      positive = !positive;
    }
    return inner.op() == Logic.Op.INPUT ? new Literal(inner.pin(), positive) : null;
  }

  /** Whether a register has one true output, and each control that it uses is a literal. */
  public static boolean controlsAll(CellType register) {
    Storage storage = register.storage().orElseThrow();
    return register.outputs().size() == 1
        && register.function(0).op() == Logic.Op.STATE
        && of(storage.clock()) != null
        && (storage.clear().op() == Logic.Op.FALSE || of(storage.clear()) != null)
        && (storage.preset().op() == Logic.Op.FALSE || of(storage.preset()) != null);
  }
}
