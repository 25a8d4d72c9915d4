package dev.gatewright.tech.internal.liberty;

import dev.gatewright.netlist.Logic;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Rewrites the functions of library cells. */
final class Functions {
  private Functions() {}

  /** The inverse, with no double negation. */
  static Logic not(Logic function) {
    return function.op() == Logic.Op.NOT ? function.operands().get(0) : function.not();
  }

  static boolean isConstant(Logic function) {
    return function.op() == Logic.Op.TRUE || function.op() == Logic.Op.FALSE;
  }

  /** The function with its inputs replaced, and with the constants that this brings folded. */
  static Logic substitute(Logic function, IntFunction<Logic> inputs) {
    List<Logic> operands = new ArrayList<>();
    function.operands().forEach(operand -> operands.add(substitute(operand, inputs)));
    return switch (function.op()) {
      case INPUT -> inputs.apply(function.pin());
      case NOT -> not(operands.get(0));
      case AND -> operands.contains(Logic.FALSE) ? Logic.FALSE : Logic.and(variable(operands));
      case OR -> operands.contains(Logic.TRUE) ? Logic.TRUE : Logic.or(variable(operands));
      case XOR -> {
        Logic rest = Logic.xor(variable(operands));
        yield operands.stream().filter(Logic.TRUE::equals).count() % 2 == 0 ? rest : not(rest);
      }
      case TRISTATE -> {
        Logic enable = operands.get(0);
        Logic data = enable.equals(Logic.FALSE) ? Logic.FALSE : operands.get(1);
        yield enable.equals(Logic.TRUE) ? data : Logic.tristate(enable, data);
      }
      default -> new Logic(function.op(), 0, operands);
    };
  }

  private static List<Logic> variable(List<Logic> operands) {
    return operands.stream().filter(operand -> !isConstant(operand)).toList();
  }
}
