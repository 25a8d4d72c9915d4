package dev.gatewright.blocks;

import dev.gatewright.Returned;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;

/** Array dividers and the array square root: one row, with one adder, for each bit of result. */
public final class Dividers {
  /**
   * The result of a division or a square root.
   *
   * @param quotient the quotient or the root, rounded down
   * @param remainder what is left of the first operand
   */
  @Returned
  public record Result(Bus quotient, Bus remainder) {}

  private Dividers() {}

  /**
   * Unsigned {@code a / b}. Each row keeps its difference only if that is not negative. Division by
   * zero gives a quotient of all ones, and the low bits of {@code a} as the remainder.
   */
  public static Result restoring(CircuitBuilder c, Bus a, Bus b, AdderArchitecture adder) {
    Result partial = new Result(Bus.of(), Bus.of());
    for (int bit = a.width() - 1; bit >= 0; bit--) {
      Bus minuend = Bus.of(a.get(bit)).append(partial.remainder());
      Result row = c.block("row" + bit, () -> subtractIfItFits(c, minuend, b, adder));
      Bus remainder = row.remainder().resize(Math.min(minuend.width(), b.width()));
      partial = new Result(row.quotient().append(partial.quotient()), remainder);
    }
    return new Result(partial.quotient(), partial.remainder().resize(b.width()));
  }

  /**
   * The same result as {@link #restoring}. A negative difference is kept, and the next row adds
   * {@code b} instead of subtracting it. One more row corrects the remainder.
   */
  public static Result nonRestoring(CircuitBuilder c, Bus a, Bus b, AdderArchitecture adder) {
    Bus divisor = b.append(Wire.ZERO);
    Bus quotient = Bus.of(Wire.ONE);
    Bus remainder = Bus.constant(0, b.width());
    for (int bit = a.width() - 1; bit >= 0; bit--) {
      Wire subtracts = quotient.get(0);
      Bus doubled = Bus.of(a.get(bit)).append(remainder);
      Bus sum =
          c.block(
              "row" + bit,
              () -> {
                Bus addend = Bus.generate(divisor.width(), i -> c.xor(divisor.get(i), subtracts));
                return Adders.add(c, doubled, addend, subtracts, adder);
              });
      quotient = Bus.of(sum.top()).append(quotient);
      remainder = sum.resize(b.width());
    }
    Result raw = new Result(quotient.resize(a.width()), remainder);
    return c.block("correction", () -> corrected(c, raw, b, adder));
  }

  /** The restoring square root. The root has half the bits of {@code x}, the remainder one more. */
  public static Result squareRoot(CircuitBuilder c, Bus x, AdderArchitecture adder) {
    int digits = (x.width() + 1) / 2;
    Bus pairs = x.resize(2 * digits);
    Result partial = new Result(Bus.of(), Bus.of());
    for (int bit = digits - 1; bit >= 0; bit--) {
      Bus minuend = pairs.slice(2 * bit, 2 * bit + 2).append(partial.remainder());
      Bus trial = Bus.constant(1, 2).append(partial.quotient());
      Result row = c.block("row" + bit, () -> subtractIfItFits(c, minuend, trial, adder));
      Bus root = row.quotient().append(partial.quotient());
      partial = new Result(root, row.remainder().resize(root.width() + 1));
    }
    return partial;
  }

  private static Result subtractIfItFits(
      CircuitBuilder c, Bus minuend, Bus subtrahend, AdderArchitecture adder) {
    Bus difference = Adders.subtract(c, minuend, subtrahend, adder);
    Wire fits = difference.top();
    return new Result(Bus.of(fits), c.mux(fits, minuend, difference.resize(minuend.width())));
  }

  private static Result corrected(CircuitBuilder c, Result raw, Bus b, AdderArchitecture adder) {
    Bus owed = c.mux(raw.quotient().get(0), b, Bus.constant(0, b.width()));
    return new Result(
        raw.quotient(), Adders.add(c, raw.remainder(), owed, adder).resize(b.width()));
  }
}
