package dev.gatewright.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CsvTest {
  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+a", "-a", "@a", "  =a", "\ta", "\ra"})
  void aFormulaIsMarkedAsText(String text) {
    assertThat(Csv.inert(text)).isEqualTo("'" + text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a", " a", "mul:width=4"})
  void otherTextIsLeftAlone(String text) {
    assertThat(Csv.inert(text)).isEqualTo(text);
  }
}
