package dev.gatewright.model.internal.rsqrt;

import dev.gatewright.number.FloatFormat;
import java.util.List;

/**
 * The sizes of a cascade. All but the address count fraction bits.
 *
 * @param address the ROM's address bits: the exponent's lowest, then the fraction's highest
 * @param guard the columns that the first stage's multipliers keep below their results
 * @param wholeFactor whether the first stage computes even the known leading bits of its factor
 */
public record Widths(int address, int x0, int guard, boolean wholeFactor, List<Stage> stages) {
  /** Enough guard columns to make every product of the first stage exact. */
  public static final int ALL_COLUMNS = 32;

  /** As published. The second stage, whose figure we lack, adds less than 1/16 ulp. */
  public static final Widths PAPER =
      new Widths(8, 8, ALL_COLUMNS, true, List.of(new Stage(10, 15, 23), new Stage(32, 34, 33)));

  /**
   * One step from x to x + delta x, where delta = (1 - b x²) / 2. In the first stage the square is
   * the ROM's q, and delta is as long as h = b q / 2.
   */
  public record Stage(int square, int delta, int result) {}

  /** Widths whose error before rounding is provably below half an ulp. */
  public static Widths faithful(FloatFormat format) {
    return switch (format) {
      case BFLOAT16 -> of(6, 6, 2, new Stage(8, 10, 10));
      case BINARY16 -> of(7, 8, 2, new Stage(12, 14, 14));
      case BINARY32 -> of(8, 8, 3, new Stage(12, 15, 16), new Stage(28, 30, 29));
      case BINARY64 ->
          of(9, 9, 3, new Stage(15, 18, 18), new Stage(32, 36, 34), new Stage(58, 60, 59));
    };
  }

  private static Widths of(int address, int x0, int guard, Stage... stages) {
    return new Widths(address, x0, guard, false, List.of(stages));
  }
}
