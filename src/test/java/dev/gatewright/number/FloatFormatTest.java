package dev.gatewright.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.InputException;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FloatFormatTest {
  @Property(tries = 500, seed = "1")
  void decimalsRoundAsTheJdkRoundsThem(
      @ForAll long digits, @ForAll @IntRange(min = -345, max = 310) int exponent) {
    String wide = digits + "e" + exponent;
    String narrow = digits + "e" + (exponent / 7 - 15);
    assertThat(FloatFormat.BINARY64.parse(wide).longValue())
        .isEqualTo(Double.doubleToLongBits(Double.parseDouble(wide)));
    assertThat(FloatFormat.BINARY32.parse(narrow).intValue())
        .isEqualTo(Float.floatToIntBits(Float.parseFloat(narrow)));
  }

  @ParameterizedTest
  @EnumSource(FloatFormat.class)
  void textReadsBackAsTheSamePattern(FloatFormat format) {
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      // Whole numbers are the risk: written with no point, they would read as patterns.
      BigInteger whole = new BigInteger(1 + trial % 70, random);
      for (BigInteger pattern :
          List.of(new BigInteger(format.width(), random), format.parse(whole + ".0"))) {
        if (!Double.isNaN(format.toDouble(pattern))) {
          assertThat(format.parse(format.format(pattern)))
              .as(format.format(pattern))
              .isEqualTo(pattern);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "BINARY32, 24.678, 41c56c8b, 24.678",
    "BINARY32, -0.0, 80000000, -0.0",
    "BINARY32, 0x3f800000, 3f800000, 1.0",
    "BINARY32, -4, c0800000, -4.0",
    "BINARY32, NaN, 7fc00000, nan",
    "BINARY32, -inf, ff800000, -inf",
    "BINARY16, 65519.0, 7bff, 65500.0",
    "BINARY16, 65520.0, 7c00, inf",
    "BINARY16, 6e-8, 1, 6e-8",
    "BINARY16, 2049.0, 6800, 2048.0",
    "BFLOAT16, 3.14159, 4049, 3.14"
  })
  void knownValues(FloatFormat format, String text, String hex, String shown) {
    BigInteger pattern = format.parse(text);
    assertThat(pattern.toString(16)).isEqualTo(hex);
    assertThat(format.format(pattern)).isEqualTo(shown);
  }

  @ParameterizedTest
  @CsvSource({
    "0x10000, does not fit in 16 bits",
    "1.5.2, is not a number",
    "1e99999, out of range"
  })
  void badTextIsRefused(String text, String cause) {
    assertThatThrownBy(() -> FloatFormat.BINARY16.parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
