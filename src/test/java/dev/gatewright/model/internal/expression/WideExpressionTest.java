package dev.gatewright.model.internal.expression;

import static java.math.BigInteger.ONE;
import static java.math.BigInteger.ZERO;
import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.model.internal.expression.Expectation.Signal;
import dev.gatewright.number.Columns;
import dev.gatewright.number.Operand;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Random expressions on ports around the limb boundaries, against BigInteger. */
class WideExpressionTest {
  private static final int[] WIDTHS = {1, 7, 32, 63, 64, 65, 127, 128, 129, 200};
  private static final int ROWS = 300;

  private static final Map<String, BinaryOperator<BigInteger>> BINARY =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("(%s + %s)", BigInteger::add),
              Map.entry("(%s - %s)", BigInteger::subtract),
              Map.entry("(%s * %s)", BigInteger::multiply),
              Map.entry("(%s / %s)", BigInteger::divide),
              Map.entry("(%s %% %s)", BigInteger::remainder),
              Map.entry("(%s & %s)", BigInteger::and),
              Map.entry("(%s | %s)", BigInteger::or),
              Map.entry("(%s ^ %s)", BigInteger::xor),
              Map.entry("(%s << (%s & 255))", (a, b) -> a.shiftLeft(b.intValue() & 255)),
              Map.entry("(%s >> (%s & 255))", (a, b) -> a.shiftRight(b.intValue() & 255)),
              Map.entry("(%s < %s)", (a, b) -> a.compareTo(b) < 0 ? ONE : ZERO),
              Map.entry("(%s >= %s)", (a, b) -> a.compareTo(b) >= 0 ? ONE : ZERO),
              Map.entry("(%s == %s)", (a, b) -> a.equals(b) ? ONE : ZERO),
              Map.entry("min(%s, %s)", BigInteger::min),
              Map.entry(
                  "isqrt(abs(%s) + !%s)",
                  (a, b) -> a.abs().add(b.signum() == 0 ? ONE : ZERO).sqrt())));

  /** Text with its meaning, which throws ArithmeticException where there is none. */
  private record Sample(String text, Function<BigInteger[], BigInteger> value) {}

  @Property(tries = 500, seed = "1")
  void agreesWithBigInteger(@ForAll long seed) {
    Random random = new Random(seed);
    List<Signal> signals = new ArrayList<>();
    for (int port = 0; port < 4; port++) {
      signals.add(
          new Signal(
              Operand.unsigned("p" + port, WIDTHS[random.nextInt(WIDTHS.length)]), List.of()));
    }
    Sample sample = sample(random, signals, 1 + random.nextInt(3));
    Expectation expectation = Expectation.parse("p3 = " + sample.text(), signals).get(0);
    Columns inputs = new Columns(expectation.inputs(), ROWS);
    BigInteger[][] ports = new BigInteger[ROWS][];
    for (int row = 0; row < ROWS; row++) {
      ports[row] =
          signals.stream()
              .map(port -> pattern(random, port.operand().width()))
              .toArray(BigInteger[]::new);
      for (int column = 0; column < expectation.reads().size(); column++) {
        inputs.set(column, row, ports[row][expectation.reads().get(column).signal()]);
      }
    }
    Columns outputs = new Columns(expectation.outputs(), ROWS);
    BitSet undefined = new BitSet();
    expectation.evaluate(inputs, outputs, undefined);
    List<String> expected = new ArrayList<>();
    List<String> actual = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      expected.add(oracle(sample, ports[row], signals.get(3).operand().width()));
      actual.add(undefined.get(row) ? "undefined" : outputs.get(0, row).toString(16));
    }
    assertThat(actual).as("%s on %s", sample.text(), signals).isEqualTo(expected);
  }

  private static String oracle(Sample sample, BigInteger[] ports, int width) {
    try {
      return low(sample.value().apply(ports), width).toString(16);
    } catch (ArithmeticException e) {
      return "undefined";
    }
  }

  private static Sample sample(Random random, List<Signal> signals, int depth) {
    if (depth == 0) {
      return leaf(random, signals);
    }
    Sample a = sample(random, signals, depth - 1);
    Sample b = sample(random, signals, random.nextInt(depth));
    Function<BigInteger[], BigInteger> x = a.value();
    int places = random.nextBoolean() ? random.nextInt(140) : 64 * random.nextInt(3);
    int width = WIDTHS[random.nextInt(WIDTHS.length)];
    String slice = "(" + a.text() + " + 0)[" + (places + width - 1) + ":" + places + "]";
    Function<BigInteger[], BigInteger> sliced = x.andThen(v -> low(v.shiftRight(places), width));
    return switch (random.nextInt(20)) {
      case 0 ->
          new Sample("(" + a.text() + " << " + places + ")", x.andThen(v -> v.shiftLeft(places)));
      case 1 ->
          new Sample("(" + a.text() + " >> " + places + ")", x.andThen(v -> v.shiftRight(places)));
      case 2 -> new Sample("signed(" + slice + ")", sliced.andThen(v -> signed(v, width)));
      case 3 ->
          new Sample(
              "popcount(" + slice + ")", sliced.andThen(v -> BigInteger.valueOf(v.bitCount())));
      case 4 ->
          new Sample(
              "clz(" + slice + ")",
              sliced.andThen(v -> BigInteger.valueOf((long) width - v.bitLength())));
      case 5 ->
          new Sample(
              "{~" + slice + ", 3'd5}",
              sliced.andThen(v -> low(v.not(), width).shiftLeft(3).add(BigInteger.valueOf(5))));
      case 6 -> new Sample("isqrt(" + a.text() + ")", x.andThen(BigInteger::sqrt));
      case 7 ->
          new Sample(
              "(p0[0] ? " + a.text() + " : " + b.text() + ")",
              in -> (in[0].testBit(0) ? a : b).value().apply(in));
      default -> {
        String form = List.copyOf(BINARY.keySet()).get(random.nextInt(BINARY.size()));
        yield new Sample(
            form.formatted(a.text(), b.text()),
            in -> BINARY.get(form).apply(x.apply(in), b.value().apply(in)));
      }
    };
  }

  private static Sample leaf(Random random, List<Signal> signals) {
    int port = random.nextInt(3);
    int width = signals.get(port).operand().width();
    BigInteger constant = signed(pattern(random, width), width);
    return switch (random.nextInt(5)) {
      case 0 -> new Sample("(" + constant + ")", in -> constant);
      case 1, 2 -> new Sample("signed(p" + port + ")", in -> signed(in[port], width));
      default -> new Sample("p" + port, in -> in[port]);
    };
  }

  private static BigInteger pattern(Random random, int width) {
    BigInteger nearby = BigInteger.valueOf(random.nextInt(3) - 1L);
    return low(
        switch (random.nextInt(4)) {
          case 0 ->
              ONE.shiftLeft(
                      random.nextBoolean() ? width - random.nextInt(2) : random.nextInt(width))
                  .add(nearby);
          case 1 -> new BigInteger(random.nextInt(width / 2 + 1), random).pow(2).add(nearby);
          default -> new BigInteger(width, random);
        },
        width);
  }

  private static BigInteger low(BigInteger value, int width) {
    return value.mod(ONE.shiftLeft(width));
  }

  private static BigInteger signed(BigInteger pattern, int width) {
    return pattern.testBit(width - 1) ? pattern.subtract(ONE.shiftLeft(width)) : pattern;
  }
}
