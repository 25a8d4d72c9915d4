package dev.gatewright.analysis.internal.stimulus;

import static java.math.BigInteger.ONE;

import dev.gatewright.internal.Unsigned;
import dev.gatewright.number.FloatFormat;
import dev.gatewright.number.NumberFormat;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;

/** The patterns of a format at which circuits most often go wrong. */
final class Corners {
  private Corners() {}

  /** The format's own corners and then the extra ones, each once. */
  static List<BigInteger> of(NumberFormat format, List<BigInteger> extra) {
    List<BigInteger> patterns =
        format instanceof FloatFormat real ? floats(real) : integers(format.width());
    patterns.addAll(extra);
    BigInteger modulus = ONE.shiftLeft(format.width());
    return patterns.stream().map(pattern -> pattern.mod(modulus)).distinct().toList();
  }

  private static List<BigInteger> integers(int width) {
    List<BigInteger> patterns = new ArrayList<>();
    for (long small : new long[] {0, -1, 1, 2, 3, -2}) {
      patterns.add(BigInteger.valueOf(small));
    }
    for (BigInteger power : List.of(ONE.shiftLeft(width - 1), ONE.shiftLeft(width / 2))) {
      patterns.addAll(List.of(power, power.subtract(ONE), power.add(ONE)));
    }
    BigInteger alternating = ONE.shiftLeft(width).divide(BigInteger.valueOf(3));
    patterns.addAll(List.of(alternating, alternating.not()));
    return patterns;
  }

  private static List<BigInteger> floats(FloatFormat format) {
    long binade = 1L << format.fractionBits();
    long one = format.bias() * binade;
    long[] landmarks = {
      0, one, format.infinity(), binade, one + binade, one + 2 * binade, format.quietNan()
    };
    List<BigInteger> patterns = new ArrayList<>();
    for (long step : new long[] {0, 1, -1}) {
      for (long landmark : landmarks) {
        patterns.add(Unsigned.toBigInteger(landmark + step));
        patterns.add(Unsigned.toBigInteger((landmark + step) ^ format.signBit()));
      }
    }
    return patterns;
  }
}
