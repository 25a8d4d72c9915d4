package dev.gatewright.number;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.InputException;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixedFormatTest {
  @ParameterizedTest
  @CsvSource({
    "255, 255",
    "0xFf, 255",
    "0b1010_0101, 165",
    "0o17, 15",
    "010, 10",
    "-128, 128",
    "-0x1, 255",
    "+7, 7",
    "1e2, 100",
    "3.0, 3"
  })
  void integersInEverySpelling(String text, int pattern) {
    assertThat(FixedFormat.unsigned(8).parse(text)).isEqualTo(pattern);
  }

  @ParameterizedTest
  @CsvSource({
    "256, valid: 0 to 255",
    "-129, down to -128",
    "1.5, not an integer",
    "0x, not a number",
    "0b12, not a number",
    "'', not a number",
    "--1, not a number"
  })
  void badIntegersAreRefused(String text, String cause) {
    assertThatThrownBy(() -> FixedFormat.unsigned(8).parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void everyPatternReadsBackFromItsText() {
    for (FixedFormat format :
        List.of(
            FixedFormat.signed(5),
            FixedFormat.signed(5, 2),
            FixedFormat.unsigned(5, 2),
            FixedFormat.unsigned(5, 9),
            FixedFormat.significand(5))) {
      for (int bits = 0; bits < 32; bits++) {
        String text = format.format(BigInteger.valueOf(bits));
        assertThat(format.parse(text)).as("%s in %s", text, format).isEqualTo(bits);
      }
    }
  }

  @Test
  void realsAreCutDownwardAndMustBeInRange() {
    FixedFormat format = FixedFormat.signed(4, 2);
    assertThat(format.format(format.parse("0.74"))).isEqualTo("0.5");
    assertThat(format.format(format.parse("-0.01"))).isEqualTo("-0.25");
    assertThatThrownBy(() -> format.parse("2.0")).hasMessageEndingWith("valid: -2.0 to 1.75");
    assertThatThrownBy(() -> FixedFormat.significand(2).parse("0.9"))
        .hasMessageEndingWith("valid: 1.0 to 1.75");
  }
}
