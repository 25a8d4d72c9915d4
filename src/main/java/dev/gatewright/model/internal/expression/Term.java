package dev.gatewright.model.internal.expression;

import dev.gatewright.InputException;
import java.math.BigInteger;
import java.util.List;

/** An exact integer operation, with a bound on its value. Terms are shared, so identity counts. */
public final class Term {
  /** The widest value that is ever computed. A wider term is fine if only low bits are used. */
  public static final int MOST_BITS = 1 << 17;

  private static final int MOST_DEPTH = 4096;

  /** Division, square root and the bit counts take no negative operands. */
  public enum Op {
    CONSTANT,
    INPUT,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    REMAINDER,
    AND,
    OR,
    XOR,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    /** The low bits, read as the term's size says. */
    WRAP,
    NONZERO,
    /** A condition that is 0 or 1, the value for 1, the value for 0. */
    SELECT,
    SQRT,
    BIT_COUNT,
    BIT_LENGTH
  }

  /** The bits that hold every value of a term, the sign included. */
  public record Size(long bits, boolean signed) {
    public Size {
      bits = Math.max(1, Math.min(bits, Integer.MAX_VALUE));
    }

    /** The smallest size that holds the values of both. */
    Size union(Size other) {
      boolean either = signed || other.signed;
      return new Size(Math.max(bitsAs(either), other.bitsAs(either)), either);
    }

    int limbs() {
      return (int) ((bits + 63) / 64);
    }

    private long bitsAs(boolean withSign) {
      return withSign && !signed ? bits + 1 : bits;
    }
  }

  public final Op op;
  public final Size size;
  public final List<Term> operands;

  /** A constant's value or an input's column. */
  public final BigInteger number;

  /** One more than that of any operand, so sorting by it gives an order of evaluation. */
  final int depth;

  Term(Op op, Size size, BigInteger number, List<Term> operands) {
    this.op = op;
    this.size = size;
    this.number = number;
    this.operands = operands;
    depth = 1 + operands.stream().mapToInt(operand -> operand.depth).max().orElse(0);
    if (depth > MOST_DEPTH) {
      throw new InputException("more than " + MOST_DEPTH + " operations follow one another");
    }
  }

  boolean isConstant() {
    return op == Op.CONSTANT;
  }
}
