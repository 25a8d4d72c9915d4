package dev.gatewright.model.internal.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.InputException;
import dev.gatewright.model.internal.expression.Expectation.PortBit;
import dev.gatewright.model.internal.expression.Expectation.Signal;
import dev.gatewright.number.Columns;
import dev.gatewright.number.FixedFormat;
import dev.gatewright.number.Operand;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExpectationTest {
  private static final List<Signal> SIGNALS =
      List.of(
          new Signal(Operand.unsigned("a", 8), List.of()),
          new Signal(Operand.unsigned("b", 4), List.of()),
          new Signal(new Operand("s", FixedFormat.signed(8)), List.of()),
          new Signal(Operand.unsigned("up", 3), List.of(2, 3, 4)),
          new Signal(Operand.unsigned("down", 3), List.of(2, 1, 0)),
          new Signal(Operand.unsigned("1in(0)", 1), List.of()),
          new Signal(Operand.unsigned("y", 32), List.of()));

  private static final Map<String, Integer> VALUES =
      Map.of("a", 0xb4, "b", 3, "s", -7, "up", 0b110, "down", 0b110, "1in(0)", 1, "y", 0);

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          1 + 2 * 3 << 1 -> 14
          1 | 2 ^ 3 & 5 -> 3
          10 - 3 - 2 -> 5
          -2 ** 2 + 2 ** 3 ** 2 -> 508
          b ** 3 + 2 ** b -> 35
          b - a -> -177
          (a + a) >> 1 -> 180
          ~a -> 75
          ~(a + 0) -> -181
          ~s -> 6
          s / 2 -> -3
          s % 4 -> -3
          s >> 1 -> -4
          unsigned(s) -> 249
          $signed(a) >>> 2 -> -19
          {b, a[7:4], 2'b01} -> 237
          {3{b[1:0]}} -> 63
          {s, b} -> 3987
          (a * a)[11:8] -> 14
          a[b - 1] + a[b] -> 1
          up[4:3] + up[b] -> 4
          down[0:1] + down[b - 1] -> 3
          {&b[1:0], |b, ^a, !a} -> 12
          a > b && s < 0 ? 1 : b ? 2 : 3 -> 1
          a < b || a != a ? 1 : b ? 2 : 3 -> 2
          isqrt(a) + sqrt(16) + abs(s) -> 24
          min(a, b, s) + max(a, b, 200) -> 193
          popcount(s) * 10 + clz(b) -> 62
          0x1F + 0b11 + 0o7 + 1_000 + 'd5 + 4'shf -> 1045
          "1in(0)" + \\1in(0) -> 2
          b == 3 ? 9 : a / (b - 3) -> 9
          b != 3 && a % (b - 3) -> 0
          1 << (a << 40) -> 0
          s >> (a << 40) -> -1
          """)
  void evaluates(String expression, int expected) {
    BitSet undefined = new BitSet();
    assertThat(evaluate(parse("y = " + expression), undefined).intValue()).isEqualTo(expected);
    assertThat(undefined.isEmpty()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"a / (b - 3)", "0 * (a % 0)", "isqrt(s)", "a << s", "1 / 0 ? 1 : 1", "2 ** s"})
  void leavesOpen(String expression) {
    BitSet undefined = new BitSet();
    evaluate(parse("y = " + expression), undefined);
    assertThat(undefined.get(0)).isTrue();
  }

  @Test
  void aTargetListsItsBitsFromTheLowest() {
    assertThat(parse("{up[4], y[2:1]} = a").target())
        .containsExactly(new PortBit(6, 1), new PortBit(6, 2), new PortBit(3, 2));
  }

  @Test
  void statementsAreSeparatedOutsideBrackets() {
    assertThat(Expectation.parse("{y, b} = min(a, s), y < 4; y = past(past(a));", SIGNALS))
        .map(statement -> statement + " reads " + statement.inputs().get(0).name())
        .containsExactly(
            "{y, b} = min(a, s) reads a", "y < 4 reads y", "y = past(past(a)) reads past(past(a))");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          y = a * -> column 8: expected a value but found the end
          y = a + c -> column 9: unknown port 'c'; valid: a, b, s
          y = (a -> expected ')'
          y = a b -> column 7: expected an operator
          y = log(a) -> unknown function 'log'; valid: abs,
          y = abs(a, b) -> abs takes one argument
          y = a[8] -> a has no bit 8; valid: 0..7
          y = up[1] -> up has no bit 1; valid: 2..4
          y = a[0:3] -> most significant bit first
          y = a[b:0] -> must be a constant
          y = {a, b}[12] -> valid: 0..11
          y = {a + b, b} -> needs a value of known width
          y = {0{a}} -> at least once
          y = 1.5 -> '1.5' is not an integer
          y = 0b12 -> is not an integer
          y = 2'd4 -> does not fit in its 2 bits
          y = a ** b -> must be a constant
          y = a ** -1 -> cannot be negative
          y = (1 << y) / 3 -> may grow past
          y + 1 = a -> to compare, write ==
          y = a = b -> expected an operator
          `` -> expected a value
          """)
  void refuses(String text, String message) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void deepTextIsRefusedBeforeTheStackEnds() {
    for (String unit : List.of("(", "-", "{", "a+", "a?a:", "abs(", "a[", "2**", "{1", "past(")) {
      for (String text :
          List.of("y = " + unit.repeat(20_000) + "a", unit.repeat(20_000) + "y = a")) {
        assertThatThrownBy(() -> parse(text)).as(unit).isInstanceOf(InputException.class);
      }
    }
    assertThat(evaluate(parse("y = " + "b+".repeat(1500) + "b"), new BitSet())).isEqualTo(4503);
  }

  @Test
  void mutatedTextRunsOrGetsALocatedError() {
    List<String> samples =
        List.of(
            "{y[7:0], b} = a * 8'hff + (s >>> 2) % 3",
            "y = b != 0 ? isqrt(a << b) / b : {2{~up[4:2]}}",
            "signed(y) <= max(\"1in(0)\", past(a)[b]) ** 2; y = 0x1f");
    String alphabet = "absy0189'hx()[]{}:?,;=<>!&|^~+-*/%\"\\ .é\0";
    Random random = new Random(1);
    int accepted = 0;
    for (int trial = 0; trial < 6000; trial++) {
      StringBuilder text = new StringBuilder(samples.get(trial % samples.size()));
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        String inserted = String.valueOf(alphabet.charAt(random.nextInt(alphabet.length())));
        text.replace(
            at,
            at + random.nextInt(2),
            inserted.repeat(random.nextInt(20) == 0 ? 9 : random.nextInt(2)));
      }
      try {
        Expectation.parse(text.toString(), SIGNALS).forEach(one -> evaluate(one, new BitSet()));
        accepted++;
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("', column ");
      }
    }
    assertThat(accepted).isBetween(500, 5000);
  }

  private static Expectation parse(String text) {
    return Expectation.parse(text, SIGNALS).get(0);
  }

  private static BigInteger evaluate(Expectation expectation, BitSet undefined) {
    Columns inputs = new Columns(expectation.inputs(), 1);
    for (int column = 0; column < expectation.reads().size(); column++) {
      String name = SIGNALS.get(expectation.reads().get(column).signal()).operand().name();
      inputs.set(column, 0, BigInteger.valueOf(VALUES.get(name)));
    }
    Columns outputs = new Columns(expectation.outputs(), 1);
    expectation.evaluate(inputs, outputs, undefined);
    return outputs.get(0, 0);
  }
}
