package dev.gatewright.analysis.internal.proof;

import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Storage;
import java.util.List;

/**
 * A register or a black box, taken out of its netlist.
 *
 * @param names what it goes by, best first: the nets that it drives and its instance name
 * @param type what it is
 * @param held the nets that carry what it gives: a register's stored bit, or a box's outputs
 * @param pins the nets that carry what it takes, in the order of {@link #pinNames}
 */
record Holder(List<String> names, CellType type, List<Integer> held, List<Integer> pins) {
  static final int NEXT = 0;
  static final int CLOCK = 1;
  static final int CLEAR = 2;
  static final int PRESET = 3;

  private static final List<String> REGISTER_PINS = List.of("next", "clock", "clear", "preset");

  String name() {
    return names.get(0);
  }

  boolean isRegister() {
    return type.storage().isPresent();
  }

  Storage storage() {
    return type.storage().orElseThrow();
  }

  List<String> pinNames() {
    return isRegister() ? REGISTER_PINS : type.inputs().stream().sorted().toList();
  }

  /** The name of one of {@link #held}. */
  String heldName(int index) {
    return isRegister() ? name() : name() + "." + sortedOutputs().get(index);
  }

  /** Whether the two behave alike when their pins do. */
  boolean isLike(Holder other) {
    if (isRegister() && other.isRegister()) {
      return storage().edgeTriggered() == other.storage().edgeTriggered();
    }
    return isRegister() == other.isRegister()
        && type.name().equals(other.type.name())
        && pinNames().equals(other.pinNames())
        && sortedOutputs().equals(other.sortedOutputs());
  }

  private List<String> sortedOutputs() {
    return type.outputs().stream().sorted().toList();
  }
}
