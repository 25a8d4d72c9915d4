package dev.gatewright.model.internal.rsqrt;

import dev.gatewright.InputException;
import dev.gatewright.number.FixedFormat;
import java.util.Arrays;

/**
 * The ROM and the first step: h = b q / 2, delta = 1/2 - h by inverting bits, x1 = x0 + delta x0.
 * It reads so few bits of b that every case is worked out in advance. That makes the model a table,
 * and the error and the known leading bits exact.
 */
public final class FirstStage {
  private final SeedTable table;
  private final Widths.Stage widths;
  private final int operandBits;
  private final int bBits;
  private final TruncatedProduct residual;
  private final TruncatedProduct correction;
  private final long[] results;
  private int deltaWidth;
  private int resultWidth;
  private StageError error = StageError.NONE;

  /** A first stage for a b with {@code operandBits} fraction bits. */
  FirstStage(Widths cascade, int operandBits) {
    this.operandBits = operandBits;
    widths = cascade.stages().get(0);
    table = new SeedTable(cascade.address(), cascade.x0(), widths.square());
    bBits = Math.min(widths.delta(), operandBits);
    if (table.addressBits() >= bBits) {
      throw new InputException(
          "address can be at most "
              + (bBits - 1)
              + (bBits < operandBits ? " with h=" + bBits : " in this format"));
    }
    FixedFormat b = FixedFormat.unsigned(bBits, bBits);
    FixedFormat q = FixedFormat.unsigned(widths.square() + 2, widths.square());
    FixedFormat x0 = FixedFormat.unsigned(cascade.x0() + 1, cascade.x0());
    FixedFormat delta = FixedFormat.unsigned(widths.delta() - 1, widths.delta());
    residual = guarded(b, q, widths.delta() - 1, cascade.guard());
    correction = guarded(x0, delta, widths.result(), cascade.guard());
    deltaWidth = cascade.wholeFactor() ? delta.width() : 1;
    results = new long[1 << bBits];
    for (int address = 0; address < table.size(); address++) {
      tabulate(address);
    }
  }

  public SeedTable table() {
    return table;
  }

  public Widths.Stage widths() {
    return widths;
  }

  /** The fraction bits of b that it reads. */
  public int bBits() {
    return bBits;
  }

  /** b q, with its guard columns. */
  public TruncatedProduct residual() {
    return residual;
  }

  /** x0 delta, with its guard columns. */
  public TruncatedProduct correction() {
    return correction;
  }

  /** The low bits of delta that are computed. The others are always 0. */
  public int deltaWidth() {
    return deltaWidth;
  }

  /** The format of x1, which is at least 1. It has a second integer bit only if it can reach 2. */
  public FixedFormat result() {
    return FixedFormat.unsigned(resultWidth, widths.result());
  }

  public StageError error() {
    return error;
  }

  long at(long b) {
    return results[(int) (b >> (operandBits - bBits))];
  }

  private static TruncatedProduct guarded(FixedFormat a, FixedFormat b, int bits, int guard) {
    int exact = a.fractionBits() + b.fractionBits();
    return TruncatedProduct.of(a, b, Math.max(bits, Math.min(bits + guard, exact)));
  }

  private void tabulate(int address) {
    int half = table.size() / 2;
    int span = 1 << (bBits - table.addressBits() - address / half);
    int from = (half + address % half) * span;
    long[] b = new long[span];
    long[] word = new long[span];
    long[] delta = new long[span];
    long[] added = new long[span];
    for (int i = 0; i < span; i++) {
      b[i] = (long) from + i;
    }
    Arrays.fill(word, table.q(address));
    residual.multiply(b, word, delta, span);
    int hBits = widths.delta();
    for (int i = 0; i < span; i++) {
      delta[i] = (1L << (hBits - 1)) - 1 - (delta[i] >> (residual.fractionBits() - (hBits - 1)));
      deltaWidth = Math.max(deltaWidth, Long.SIZE - Long.numberOfLeadingZeros(delta[i]));
    }
    Arrays.fill(word, table.x0(address));
    correction.multiply(word, delta, added, span);
    long x0 = word[0] << (widths.result() - table.x0Bits());
    for (int i = 0; i < span; i++) {
      keep(from + i, x0 + (added[i] >> (correction.fractionBits() - widths.result())));
    }
  }

  private void keep(int b, long result) {
    results[b] = result;
    resultWidth = Math.max(resultWidth, Long.SIZE - Long.numberOfLeadingZeros(result));
    double x1 = (double) result / (1L << widths.result());
    double lowest = (double) b / results.length;
    double highest = (b + 1.0) / results.length - 1.0 / (1L << operandBits);
    error = error.including(x1, 1 / Math.sqrt(lowest)).including(x1, 1 / Math.sqrt(highest));
  }
}
