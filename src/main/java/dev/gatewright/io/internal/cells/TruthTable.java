package dev.gatewright.io.internal.cells;

import dev.gatewright.netlist.Logic;
import java.util.List;

/** Functions of up to six inputs as the bits of a long. Bit i is the value for the inputs i. */
public final class TruthTable {
  public static final int MOST_INPUTS = 6;

  private static final long[] INPUTS = {
    0xaaaaaaaaaaaaaaaaL,
    0xccccccccccccccccL,
    0xf0f0f0f0f0f0f0f0L,
    0xff00ff00ff00ff00L,
    0xffff0000ffff0000L,
    0xffffffff00000000L
  };

  private TruthTable() {}

  /** The table of a two-valued function, repeated to fill 64 bits. */
  public static long of(Logic logic) {
    List<Logic> terms = logic.operands();
    long table = terms.isEmpty() ? 0 : of(terms.get(0));
    switch (logic.op()) {
      case TRUE, NOT -> table = ~table;
      case INPUT -> table = INPUTS[logic.pin()];
      case MUX -> table = (~table & of(terms.get(1))) | (table & of(terms.get(2)));
      default -> {
        for (int term = 1; term < terms.size(); term++) {
          table = combine(logic.op(), table, of(terms.get(term)));
        }
      }
    }
    return table;
  }

  /** The function of a look-up table of any size, whose entries have the highest address first. */
  public static Logic lookUp(String entries, List<Logic> address) {
    if (entries.indexOf('1') < 0 || entries.indexOf('0') < 0) {
      return entries.indexOf('1') < 0 ? Logic.FALSE : Logic.TRUE;
    }
    Logic select = address.get(address.size() - 1);
    List<Logic> rest = address.subList(0, address.size() - 1);
    String upper = entries.substring(0, entries.length() / 2);
    String lower = entries.substring(entries.length() / 2);
    Logic low = lookUp(lower, rest);
    return upper.equals(lower) ? low : choice(select, low, lookUp(upper, rest));
  }

  private static Logic choice(Logic select, Logic low, Logic high) {
    if (low.op() == Logic.Op.FALSE) {
      return high.op() == Logic.Op.TRUE ? select : Logic.and(List.of(select, high));
    } else if (high.op() == Logic.Op.FALSE) {
      return low.op() == Logic.Op.TRUE ? select.not() : Logic.and(List.of(select.not(), low));
    } else if (low.op() == Logic.Op.TRUE) {
      return Logic.or(List.of(select.not(), high));
    }
    return high.op() == Logic.Op.TRUE
        ? Logic.or(List.of(select, low))
        : Logic.mux(select, low, high);
  }

  private static long combine(Logic.Op op, long a, long b) {
    return op == Logic.Op.AND ? a & b : op == Logic.Op.XOR ? a ^ b : a | b;
  }
}
