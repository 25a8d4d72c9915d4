package dev.gatewright.netlist;

import java.util.ArrayList;
import java.util.List;

/**
 * The function of one cell output, as a shallow tree over the cell's inputs. Gates, BLIF covers and
 * library cells all describe themselves this way, so an engine or a writer needs only these forms.
 * Unknown values propagate through the tree as they do through the same Verilog expression.
 *
 * @param op what this node computes
 * @param pin the input's position for {@link Op#INPUT}, else 0
 * @param operands the subtrees, in the order that {@link Op} gives
 */
public record Logic(Op op, int pin, List<Logic> operands) {
  /** Constant 0. */
  public static final Logic FALSE = new Logic(Op.FALSE, 0, List.of());

  /** Constant 1. */
  public static final Logic TRUE = new Logic(Op.TRUE, 0, List.of());

  /** The bit that the cell stores. */
  public static final Logic STATE = new Logic(Op.STATE, 0, List.of());

  /** The forms a node can take. */
  public enum Op {
    /** Constant 0. */
    FALSE,
    /** Constant 1. */
    TRUE,
    /** One of the cell's inputs. */
    INPUT,
    /** The stored bit. */
    STATE,
    /** The inverse of one operand. */
    NOT,
    /** Two or more operands. */
    AND,
    /** Two or more operands. */
    OR,
    /** Two or more operands. */
    XOR,
    /** Select, the value for 0, the value for 1. */
    MUX,
    /** Enable, data. Floats while the enable is 0. */
    TRISTATE,
    /** The value of a wire that all the operands drive. */
    RESOLVE
  }

  /**
   * Two-valued operations on whatever an int stands for: wires, SAT literals or 32 truth values.
   */
  public interface Algebra {
    /** A constant. */
    int constant(boolean value);

    /** The inverse. */
    int not(int a);

    /** The conjunction. */
    int and(int a, int b);

    /** The disjunction. */
    default int or(int a, int b) {
      return not(and(not(a), not(b)));
    }

    /** The exclusive or. */
    default int xor(int a, int b) {
      return mux(a, b, not(b));
    }

    /** {@code whenOne} if {@code select}, else {@code whenZero}. */
    default int mux(int select, int whenZero, int whenOne) {
      return or(and(select, whenOne), and(not(select), whenZero));
    }
  }

  /** Copies the operands. */
  public Logic {
    operands = List.copyOf(operands);
  }

  /** The cell's input at a position. */
  public static Logic input(int pin) {
    return new Logic(Op.INPUT, pin, List.of());
  }

  /** The cell's first {@code count} inputs. */
  public static List<Logic> inputs(int count) {
    List<Logic> inputs = new ArrayList<>();
    for (int pin = 0; pin < count; pin++) {
      inputs.add(input(pin));
    }
    return inputs;
  }

  /** The inverse of this function. */
  public Logic not() {
    return switch (op) {
      case FALSE -> TRUE;
      case TRUE -> FALSE;
      default -> new Logic(Op.NOT, 0, List.of(this));
    };
  }

  /** The conjunction of any number of terms. */
  public static Logic and(List<Logic> terms) {
    return join(Op.AND, terms, TRUE);
  }

  /** The disjunction of any number of terms. */
  public static Logic or(List<Logic> terms) {
    return join(Op.OR, terms, FALSE);
  }

  /** The parity of any number of terms. */
  public static Logic xor(List<Logic> terms) {
    return join(Op.XOR, terms, FALSE);
  }

  /** A 2:1 multiplexer. */
  public static Logic mux(Logic select, Logic whenZero, Logic whenOne) {
    return new Logic(Op.MUX, 0, List.of(select, whenZero, whenOne));
  }

  /** A driver that floats while it is not enabled. */
  public static Logic tristate(Logic enable, Logic data) {
    return new Logic(Op.TRISTATE, 0, List.of(enable, data));
  }

  /** Whether any node of the tree has this form. */
  public boolean uses(Op wanted) {
    for (Logic operand : operands) {
      if (operand.uses(wanted)) {
        return true;
      }
    }
    return op == wanted;
  }

  /** Whether the tree reads the input at a position. */
  public boolean reads(int input) {
    for (Logic operand : operands) {
      if (operand.reads(input)) {
        return true;
      }
    }
    return op == Op.INPUT && pin == input;
  }

  /**
   * Computes the function in a two-valued algebra. A floating wire counts as 0 and drivers combine
   * by OR, which is exact while exactly one driver of a net is enabled.
   */
  public int apply(Algebra algebra, int[] inputs, int state) {
    int[] values = new int[operands.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = operands.get(i).apply(algebra, inputs, state);
    }
    return switch (op) {
      case FALSE, TRUE -> algebra.constant(op == Op.TRUE);
      case INPUT -> inputs[pin];
      case STATE -> state;
      case NOT -> algebra.not(values[0]);
      case MUX -> algebra.mux(values[0], values[1], values[2]);
      case AND, TRISTATE, OR, RESOLVE, XOR -> balanced(algebra, values, 0, values.length);
    };
  }

  private int balanced(Algebra algebra, int[] values, int from, int to) {
    if (to - from == 1) {
      return values[from];
    }
    int left = balanced(algebra, values, from, (from + to) >>> 1);
    int right = balanced(algebra, values, (from + to) >>> 1, to);
    return switch (op) {
      case AND, TRISTATE -> algebra.and(left, right);
      case XOR -> algebra.xor(left, right);
      default -> algebra.or(left, right);
    };
  }

  private static Logic join(Op op, List<Logic> terms, Logic identity) {
    return terms.isEmpty() ? identity : terms.size() == 1 ? terms.get(0) : new Logic(op, 0, terms);
  }
}
