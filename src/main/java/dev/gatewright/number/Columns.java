package dev.gatewright.number;

import dev.gatewright.internal.Unsigned;
import java.math.BigInteger;
import java.util.List;

/**
 * A batch of vectors as a table: one column for each operand, one row for each vector. A column is
 * stored as arrays of 64-bit limbs, so that models and engines pass millions of values a second
 * without allocating. Bits above an operand's width are zero.
 */
public final class Columns {
  private final List<Operand> operands;
  private final int rows;
  private final long[][][] limbs;

  /** A table of zeros. */
  public Columns(List<Operand> operands, int rows) {
    this.operands = List.copyOf(operands);
    this.rows = rows;
    this.limbs = new long[operands.size()][][];
    for (int column = 0; column < limbs.length; column++) {
      limbs[column] = new long[(operands.get(column).width() + 63) / 64][rows];
    }
  }

  /** What each column holds. */
  public List<Operand> operands() {
    return operands;
  }

  /** The number of vectors. */
  public int rows() {
    return rows;
  }

  /** How many limbs a column's width needs. */
  public int limbCount(int column) {
    return limbs[column].length;
  }

  /** The live array that holds bits {@code 64 * limb} and up of every row of a column. */
  public long[] limb(int column, int limb) {
    return limbs[column][limb];
  }

  /** One bit pattern. */
  public BigInteger get(int column, int row) {
    BigInteger value = BigInteger.ZERO;
    for (int limb = limbs[column].length - 1; limb >= 0; limb--) {
      value = value.shiftLeft(64).or(Unsigned.toBigInteger(limbs[column][limb][row]));
    }
    return value;
  }

  /** Stores the low bits of a value, in two's complement if it is negative. */
  public void set(int column, int row, BigInteger value) {
    int width = operands.get(column).width();
    for (int limb = 0; limb < limbs[column].length; limb++) {
      int unused = Math.max(0, 64 * (limb + 1) - width);
      limbs[column][limb][row] = value.shiftRight(64 * limb).longValue() & (-1L >>> unused);
    }
  }
}
