package dev.gatewright.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ColumnsTest {
  @Property(tries = 200, seed = "1")
  void aColumnKeepsTheLowBitsOfAnyValue(
      @ForAll @IntRange(min = 1, max = 200) int width, @ForAll long high, @ForAll long low) {
    BigInteger value = BigInteger.valueOf(high).shiftLeft(90).add(BigInteger.valueOf(low));
    Columns table = new Columns(List.of(Operand.unsigned("x", width)), 2);
    table.set(0, 1, value);
    assertThat(table.get(0, 1)).isEqualTo(value.mod(BigInteger.ONE.shiftLeft(width)));
    assertThat(table.get(0, 0)).isZero();
  }
}
