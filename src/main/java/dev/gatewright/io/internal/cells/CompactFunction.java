package dev.gatewright.io.internal.cells;

import dev.gatewright.netlist.Logic;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A function renumbered to read just the inputs that it needs, in the order of a gate's pins.
 *
 * @param function the function over inputs counted from 0
 * @param sources what each of those was before: an input's number, or {@link #STATE}
 */
public record CompactFunction(Logic function, List<Integer> sources) {
  /** Stands for a register's stored bit. */
  public static final int STATE = -1;

  public static CompactFunction of(Logic function) {
    Map<Integer, Logic> inputs = new LinkedHashMap<>();
    return new CompactFunction(renumber(function, inputs), List.copyOf(inputs.keySet()));
  }

  private static Logic renumber(Logic function, Map<Integer, Logic> inputs) {
    if (function.op() == Logic.Op.INPUT || function.op() == Logic.Op.STATE) {
      int source = function.op() == Logic.Op.STATE ? STATE : function.pin();
      return inputs.computeIfAbsent(source, unused -> Logic.input(inputs.size()));
    }
    // A select or an enable is the first operand but the last pin.
    int first = function.op() == Logic.Op.MUX || function.op() == Logic.Op.TRISTATE ? 1 : 0;
    List<Logic> operands = new ArrayList<>(function.operands());
    for (int step = 0; step < operands.size(); step++) {
      int at = (first + step) % operands.size();
      operands.set(at, renumber(operands.get(at), inputs));
    }
    return new Logic(function.op(), 0, operands);
  }
}
