package dev.gatewright.io.internal.vhdl;

import dev.gatewright.io.internal.cells.Literal;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Storage;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * One gate or register as concurrent assignments.
 *
 * @param type what the cell is
 * @param pins the signal on each of its inputs and then its outputs
 * @param delay the delay to write, if any; of rise and fall the longer counts, in nanoseconds
 */
record VhdlCell(CellType type, List<String> pins, CellType.@Nullable StatedDelay delay) {
  List<String> statements() {
    List<String> statements = new ArrayList<>();
    for (int output = 0; output < type.outputs().size(); output++) {
      String value =
          type.storage().isPresent() ? register(type.storage().get()) : gate(type.function(output));
      statements.add(pins.get(type.inputs().size() + output) + " <= " + value);
    }
    return statements;
  }

  private String gate(Logic function) {
    if (function.op() != Logic.Op.TRISTATE) {
      return expression(function) + after();
    }
    String enabled = " when " + operand(function.operands().get(0)) + " = '1' else 'Z'";
    return expression(function.operands().get(1)) + after() + enabled + after();
  }

  private String register(Storage storage) {
    StringJoiner choices = new StringJoiner(" else ");
    List<Logic> overrides = List.of(storage.clear(), storage.preset());
    for (int value = 0; value <= 1; value++) {
      Literal control = Literal.of(overrides.get(value));
      if (control != null) {
        choices.add("'" + value + "'" + after() + " when " + isActive(control));
      }
    }
    Literal clock = Objects.requireNonNull(Literal.of(storage.clock()));
    String edge =
        (clock.positive() ? "rising_edge(" : "falling_edge(") + pins.get(clock.pin()) + ")";
    String condition = storage.edgeTriggered() ? edge : isActive(clock);
    return choices.add(expression(storage.next()) + after() + " when " + condition).toString();
  }

  private String isActive(Literal control) {
    return pins.get(control.pin()) + (control.positive() ? " = '1'" : " = '0'");
  }

  private String expression(Logic logic) {
    List<String> terms = logic.operands().stream().map(this::operand).toList();
    return switch (logic.op()) {
      case FALSE -> "std_logic'('0')";
      case TRUE -> "std_logic'('1')";
      case INPUT -> pins.get(logic.pin());
      case STATE -> pins.get(pins.size() - 1);
      case NOT -> "not " + terms.get(0);
      case AND -> String.join(" and ", terms);
      case OR, RESOLVE -> String.join(" or ", terms);
      case XOR -> String.join(" xor ", terms);
      case MUX -> "choose(" + String.join(", ", terms) + ")";
      case TRISTATE -> "choose(" + terms.get(0) + ", 'Z', " + terms.get(1) + ")";
    };
  }

  private String operand(Logic logic) {
    boolean bare = logic.operands().isEmpty() || logic.op() == Logic.Op.MUX;
    return bare ? expression(logic) : "(" + expression(logic) + ")";
  }

  private String after() {
    if (delay == null) {
      return "";
    }
    BigDecimal longer = BigDecimal.valueOf(Math.max(delay.rise(), delay.fall()));
    return " after " + longer.stripTrailingZeros().toPlainString() + " ns";
  }
}
