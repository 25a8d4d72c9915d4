package dev.gatewright.model.internal.exact;

import dev.gatewright.model.ExactFunction;
import dev.gatewright.model.internal.exact.IntegerError.Dyadic;
import dev.gatewright.number.Columns;
import dev.gatewright.number.FixedFormat;
import dev.gatewright.number.FloatFormat;
import dev.gatewright.number.NumberFormat;
import java.util.List;

/**
 * Compares one column of a table with an exact function of other columns, a row at a time. One
 * thread may use it.
 *
 * <p>An ulp is that of the exact value. The error is first taken in pairs of doubles. Wherever that
 * could put it on the wrong side of 1/2 or 1, it is taken again in integers.
 */
public final class Reference {
  /** Past this, products of fixed-point operands would overflow a double. */
  public static final int MOST_OPERAND_BITS = 500;

  private static final double RELATIVE_DOUBT = 0x1p-98;
  private static final double ROUNDING_DOUBT = 0x1p-50;
  private static final double WANTED_PRECISION = 0x1p-30;

  /** What sort of case a row is. */
  public enum Kind {
    /** Floating-point operands and exact result are all normal numbers. */
    ORDINARY,
    /** One of them is zero, subnormal, infinite or NaN, or the result overflows. */
    EDGE,
    /** The function has no value that a fixed-point result could hold, as for 1/0. */
    UNDEFINED
  }

  private final ExactFunction function;
  private final Columns table;
  private final int firstColumn;
  private final int lastColumn;
  private final int resultColumn;
  private final NumberFormat resultFormat;
  private final Real one = new Real();
  private final Real first = new Real();
  private final Real last;
  private final Real exact = new Real();
  private final Real result = new Real();
  private int ulpExponent;
  private double exactInUlps;
  private double ulps;

  public Reference(
      ExactFunction function, Columns table, List<Integer> operandColumns, int resultColumn) {
    this.function = function;
    this.table = table;
    this.resultColumn = resultColumn;
    firstColumn = operandColumns.get(0);
    lastColumn = operandColumns.get(operandColumns.size() - 1);
    last = firstColumn == lastColumn ? first : new Real();
    resultFormat = table.operands().get(resultColumn).format();
    one.high = 1;
  }

  /** Measures a row. The other methods then describe it. */
  public Kind measure(int row) {
    first.read(table, firstColumn, row);
    if (firstColumn != lastColumn) {
      last.read(table, lastColumn, row);
    }
    result.read(table, resultColumn, row);
    computeExact();
    boolean normal = isNormal(first, firstColumn) && isNormal(last, lastColumn);
    if (resultFormat instanceof FloatFormat format) {
      return measureFloat(format, row) && normal ? Kind.ORDINARY : Kind.EDGE;
    } else if (!Double.isFinite(exact.high) || !Double.isFinite(first.high + last.high)) {
      return Kind.UNDEFINED;
    }
    measureError(-((FixedFormat) resultFormat).fractionBits(), row);
    return normal ? Kind.ORDINARY : Kind.EDGE;
  }

  /** The result less the exact value. It is infinite where IEEE 754 demands something else. */
  public double ulps() {
    return ulps;
  }

  /** The size of the error as a plain number. */
  public double absoluteError() {
    return Real.scale(Math.abs(ulps), ulpExponent);
  }

  public double relativeError() {
    return ulps == 0 ? 0 : Math.abs(ulps / exactInUlps);
  }

  /** Whether the result is the nearest one. In floating point, a tie must go to the even one. */
  public boolean isCorrectlyRounded(int row) {
    boolean tieAllowed =
        resultFormat instanceof FixedFormat || table.limb(resultColumn, 0)[row] % 2 == 0;
    return Math.abs(ulps) < 0.5 || (Math.abs(ulps) == 0.5 && tieAllowed);
  }

  public double lastOperand() {
    return last.toDouble();
  }

  public double exactValue() {
    return exact.toDouble();
  }

  public String exactText() {
    return exact.toString();
  }

  public double resultValue() {
    return result.toDouble();
  }

  private void computeExact() {
    switch (function) {
      case RSQRT -> {
        exact.setRoot(first);
        exact.setQuotient(one, exact);
      }
      case RECIP -> exact.setQuotient(one, first);
      case SQRT -> exact.setRoot(first);
      case SQUARE, MUL -> exact.setProduct(first, last);
      case DIV -> exact.setQuotient(first, last);
    }
  }

  private boolean isNormal(Real value, int column) {
    return !(table.operands().get(column).format() instanceof FloatFormat format)
        || (value.isRegular() && value.binade() > -format.bias());
  }

  /** Returns whether the exact value is a normal number. */
  private boolean measureFloat(FloatFormat format, int row) {
    int binade = exact.binade();
    if (!exact.isRegular() || binade > format.bias()) {
      double wanted = exact.isRegular() ? exact.high * Double.POSITIVE_INFINITY : exact.high;
      ulps = Double.compare(wanted, result.high) == 0 ? 0 : Double.POSITIVE_INFINITY;
      return false;
    }
    if (Double.isInfinite(result.high)) {
      result.high = Math.signum(result.high);
      result.exponent = format.bias() + 1;
    }
    measureError(Math.max(binade, 1 - format.bias()) - format.fractionBits(), row);
    boolean wrongZero = result.high == 0 && Math.copySign(1, result.high) * exact.high < 0;
    ulps = wrongZero || Double.isNaN(ulps) ? Double.POSITIVE_INFINITY : ulps;
    return binade > -format.bias();
  }

  private void measureError(int unitExponent, int row) {
    ulpExponent = unitExponent;
    int exactShift = exact.exponent - unitExponent;
    int resultShift = result.exponent - unitExponent;
    exactInUlps = Real.scale(exact.high, exactShift);
    ulps =
        (Real.scale(result.high, resultShift) - exactInUlps)
            + (Real.scale(result.low, resultShift) - Real.scale(exact.low, exactShift));
    double size = Math.abs(ulps);
    double doubt = Math.abs(exactInUlps) * RELATIVE_DOUBT + ROUNDING_DOUBT;
    boolean borderline = Math.abs(size - 0.5) <= doubt || Math.abs(size - 1) <= doubt;
    if (borderline || doubt > WANTED_PRECISION * Math.max(1, size)) {
      ulps =
          IntegerError.ulps(
              function,
              Dyadic.read(table, firstColumn, row),
              Dyadic.read(table, lastColumn, row),
              Dyadic.read(table, resultColumn, row),
              unitExponent);
    }
  }
}
