package dev.gatewright.model.internal.exact;

import dev.gatewright.number.Columns;
import dev.gatewright.number.FixedFormat;
import dev.gatewright.number.FloatFormat;

/**
 * Compares one column of a table with an exact value, a row at a time. One thread may use it.
 *
 * <p>An ulp is that of the exact value. The error is first taken in pairs of doubles. Wherever that
 * could put it on the wrong side of 1/2 or 1, it is taken again in integers.
 */
public final class Reference {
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

  private final ExactValue source;
  private final Real exact;
  private final Column column;
  private final Real result = new Real();
  private int ulpExponent;
  private double exactInUlps;
  private double ulps;

  public Reference(ExactValue source, Columns table, int resultColumn) {
    this.source = source;
    exact = source.value;
    column = new Column(table, resultColumn);
  }

  /** Measures the row that the exact value is on. The other methods then describe it. */
  public Kind measure() {
    column.read(source.row, result);
    if (column.format instanceof FloatFormat format) {
      return measureFloat(format) && source.hasNormalOperands() ? Kind.ORDINARY : Kind.EDGE;
    } else if (!source.isFinite()) {
      return Kind.UNDEFINED;
    }
    measureError(-((FixedFormat) column.format).fractionBits());
    return source.hasNormalOperands() ? Kind.ORDINARY : Kind.EDGE;
  }

  /** The result less the exact value. It is infinite where IEEE 754 demands something else. */
  public double ulps() {
    return ulps;
  }

  public boolean isFixedPoint() {
    return column.format instanceof FixedFormat;
  }

  /** The size of the error as a plain number. */
  public double absoluteError() {
    return Real.scale(Math.abs(ulps), ulpExponent);
  }

  public double relativeError() {
    return ulps == 0 ? 0 : Math.abs(ulps / exactInUlps);
  }

  /** Whether the result is the nearest one. In floating point, a tie must go to the even one. */
  public boolean isCorrectlyRounded() {
    boolean tieAllowed = isFixedPoint() || column.isEven(source.row);
    return Math.abs(ulps) < 0.5 || (Math.abs(ulps) == 0.5 && tieAllowed);
  }

  public double resultValue() {
    return result.toDouble();
  }

  /** Returns whether the exact value is a normal number. */
  private boolean measureFloat(FloatFormat format) {
    int binade = exact.binade();
    if (!exact.isRegular() || binade > format.bias()) {
      double wanted = exact.isRegular() ? exact.high * Double.POSITIVE_INFINITY : exact.high;
      ulps = Double.compare(wanted, result.high) == 0 ? 0 : Double.POSITIVE_INFINITY;
      return false;
    }
    if (Double.isInfinite(result.high)) {
      result.set(Math.signum(result.high), format.bias() + 1);
    }
    measureError(Math.max(binade, 1 - format.bias()) - format.fractionBits());
    boolean wrongZero = result.high == 0 && Math.copySign(1, result.high) * exact.high < 0;
    ulps = wrongZero || Double.isNaN(ulps) ? Double.POSITIVE_INFINITY : ulps;
    return binade > -format.bias();
  }

  private void measureError(int unitExponent) {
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
      ulps = source.errorOf(column.exactly(source.row), unitExponent);
    }
  }
}
