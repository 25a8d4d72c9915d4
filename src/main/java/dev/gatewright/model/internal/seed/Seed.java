package dev.gatewright.model.internal.seed;

import dev.gatewright.InputException;
import dev.gatewright.internal.Choices;
import dev.gatewright.number.FixedFormat;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/**
 * A seed's function and sizes, and the values that follow from them. An input is the n fraction
 * bits of x in [1, 2), and every value is an integer count of the output's last place.
 *
 * @param n the fraction bits of the input
 * @param g the guard bits: the output has one integer bit and n + g fraction bits
 */
public record Seed(SeedFunction function, int n, int g) {
  public static final int LEAST_INPUT_BITS = 2;
  public static final int MOST_INPUT_BITS = 16;
  public static final int MOST_GUARD_BITS = 4;

  public Seed {
    Choices.requireWithin("n", n, LEAST_INPUT_BITS, MOST_INPUT_BITS);
    if (g < function.leastGuardBits() || g > MOST_GUARD_BITS) {
      String valid = function.leastGuardBits() + ".." + MOST_GUARD_BITS;
      throw new InputException(
          "g cannot be " + g + " for " + function.formula() + "; valid: " + valid);
    }
  }

  public int inputCount() {
    return 1 << n;
  }

  public int fractionBits() {
    return n + g;
  }

  public FixedFormat inputFormat() {
    return FixedFormat.significand(n);
  }

  public FixedFormat outputFormat() {
    return FixedFormat.unsigned(fractionBits() + 1, fractionBits());
  }

  /** The place in the output where the input's last bit lands in the linear term. */
  public int linearPlace() {
    return g - function.slopeShift();
  }

  /** The linear term, which is never below the function. */
  public long linear(int input) {
    return (1L << fractionBits()) - ((long) input << linearPlace());
  }

  /** The function rounded to nearest. There are no ties: only f(1) has a finite expansion. */
  public long nearest(int input) {
    return (floor(input, 1) + 1) >> 1;
  }

  /** The function rounded down, with {@code extraBits} places below the output's last. */
  long floor(int input, int extraBits) {
    int bits = fractionBits() + extraBits;
    int x = inputCount() + input;
    return switch (function) {
      case RECIP -> (1L << (bits + n)) / x;
      case RSQRT -> (long) Math.sqrt((double) Math.floorDiv(1L << (2 * bits + n), x));
    };
  }

  /** What to take from the linear term at each input. */
  public Table corrections() {
    return Table.of(tabulate(input -> linear(input) - nearest(input)));
  }

  /** The whole result at each input. */
  public Table results() {
    return Table.of(tabulate(this::nearest));
  }

  private long[] tabulate(IntToLongFunction word) {
    return IntStream.range(0, inputCount()).mapToLong(word).toArray();
  }
}
