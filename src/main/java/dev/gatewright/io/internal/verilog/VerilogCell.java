package dev.gatewright.io.internal.verilog;

import dev.gatewright.internal.Choices;
import dev.gatewright.io.internal.cells.GateTypes;
import dev.gatewright.io.internal.cells.Literal;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Storage;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * One gate or register as Verilog statements.
 *
 * @param type what the cell is
 * @param pins the expression on each of its inputs and then its outputs
 * @param state the variable that holds a register's bit
 * @param delay the delay to write, if any
 * @param passesZ whether z can reach the first input, which rules out the {@code buf} primitive
 */
record VerilogCell(
    CellType type,
    List<String> pins,
    String state,
    CellType.@Nullable StatedDelay delay,
    boolean passesZ) {
  String text() {
    if (type.storage().isPresent()) {
      return process(type.storage().get());
    }
    int inputs = type.inputs().size();
    String primitive = primitive();
    if (primitive != null) {
      String operands = pins.get(inputs) + ", " + String.join(", ", pins.subList(0, inputs));
      return "  " + primitive + " " + delays() + "(" + operands + ");";
    }
    StringJoiner lines = new StringJoiner("\n");
    for (int output = 0; output < type.outputs().size(); output++) {
      String value = expression(type.function(output));
      lines.add("  assign " + delays() + pins.get(inputs + output) + " = " + value + ";");
    }
    return lines.toString();
  }

  private @Nullable String primitive() {
    Gate gate = type.standardGate().orElse(null);
    if (gate == null) {
      boolean restores =
          type.inputs().size() == 1
              && type.outputs().size() == 1
              && type.function(0).equals(GateTypes.RESTORING_BUFFER.function(0));
      return restores ? "buf" : null;
    }
    return switch (gate) {
      case MUX -> null;
      case TRISTATE -> "bufif1";
      case BUF -> passesZ ? null : "buf";
      default -> Choices.label(gate);
    };
  }

  private String process(Storage storage) {
    Literal clock = Objects.requireNonNull(Literal.of(storage.clock()));
    String assign = state + " <= " + (delay == null ? "" : "#" + number(delay.rise()) + " ");
    StringJoiner events = new StringJoiner(" or ", "(", ")").add(edge(clock));
    StringJoiner body = new StringJoiner("\n    else ");
    List<Logic> overrides = List.of(storage.clear(), storage.preset());
    for (int value = 0; value <= 1; value++) {
      Literal control = Literal.of(overrides.get(value));
      if (control != null) {
        events.add(edge(control));
        body.add(condition(control) + assign + "1'b" + value + ";");
      }
    }
    String guard = storage.edgeTriggered() ? "" : condition(clock);
    body.add(guard + assign + expression(storage.next()) + ";");
    String start = "  always @" + (storage.edgeTriggered() ? events : "*");
    return start + (body.toString().contains("\n") ? "\n    " : " ") + body;
  }

  private String edge(Literal literal) {
    return (literal.positive() ? "posedge " : "negedge ") + pins.get(literal.pin());
  }

  private String condition(Literal literal) {
    return "if (" + (literal.positive() ? "" : "!") + pins.get(literal.pin()) + ") ";
  }

  private String expression(Logic logic) {
    List<String> terms = logic.operands().stream().map(this::operand).toList();
    return switch (logic.op()) {
      case FALSE -> "1'b0";
      case TRUE -> "1'b1";
      case INPUT -> pins.get(logic.pin());
      case STATE -> state;
      case NOT -> terms.get(0).startsWith("~") ? "~(" + terms.get(0) + ")" : "~" + terms.get(0);
      case AND -> String.join(" & ", terms);
      case OR, RESOLVE -> String.join(" | ", terms);
      case XOR -> String.join(" ^ ", terms);
      case MUX -> terms.get(0) + " ? " + terms.get(2) + " : " + terms.get(1);
      case TRISTATE -> terms.get(0) + " ? " + terms.get(1) + " : 1'bz";
    };
  }

  private String operand(Logic logic) {
    return logic.operands().size() > 1 ? "(" + expression(logic) + ")" : expression(logic);
  }

  private String delays() {
    if (delay == null) {
      return "";
    }
    return delay.rise() == delay.fall()
        ? "#" + number(delay.rise()) + " "
        : "#(" + number(delay.rise()) + ", " + number(delay.fall()) + ") ";
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
