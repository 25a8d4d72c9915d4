package dev.gatewright.designs.internal.rsqrt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.gatewright.designs.Catalogue;
import dev.gatewright.designs.Design;
import dev.gatewright.designs.internal.rsqrt.UnitRun.Judge;
import dev.gatewright.number.FloatFormat;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The gates against exact arithmetic, and against the model on the way. */
class RsqrtAccuracyTest {
  private static final long HALF = 0x3f000000;

  @ParameterizedTest
  @ValueSource(strings = {"faithful", "rounded", "quadratic"})
  void everyBinary32MantissaAndParityKeepsThePromise(String variant) {
    Design unit = Catalogue.build("rsqrt:variant=" + variant);
    UnitRun.check(unit, 1 << 24, i -> HALF + i, judge(variant, FloatFormat.BINARY32, false));
  }

  @ParameterizedTest
  @CsvSource({"faithful,ieee", "faithful,ftz", "rounded,ieee", "quadratic,ftz"})
  void everyBinary32ExponentAndSignKeepsThePromise(String variant, String specials) {
    Design unit = Catalogue.build("rsqrt:variant=" + variant + ",specials=" + specials);
    long[] inputs = acrossExponents(FloatFormat.BINARY32, 1);
    Judge judge = judge(variant, FloatFormat.BINARY32, specials.equals("ftz"));
    UnitRun.check(unit, inputs.length, i -> inputs[(int) i], judge);
  }

  @ParameterizedTest
  @ValueSource(strings = {"faithful", "rounded", "quadratic"})
  void everySixteenBitInputKeepsThePromise(String variant) {
    for (FloatFormat format : new FloatFormat[] {FloatFormat.BINARY16, FloatFormat.BFLOAT16}) {
      String entry = "rsqrt:variant=" + variant + ",format=" + format;
      UnitRun.check(Catalogue.build(entry), 1 << 16, i -> i, judge(variant, format, false));
      Design flushing = Catalogue.build(entry + ",specials=ftz,lookahead=false");
      UnitRun.check(flushing, 1 << 16, i -> i, judge(variant, format, true));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"faithful", "rounded"})
  void binary64KeepsThePromiseOnRandomAndHardCases(String variant) {
    long half = Double.doubleToLongBits(0.5);
    // Next to a power of 4, results lie within 2^-30 ulp of a number or of a midpoint.
    LongStream nearTies = LongStream.range(-1000, 1000).map(i -> half + (1L << 52) + i);
    // The seed is worst at the ends of a ROM word, and ones make the multipliers lose most.
    LongStream wordEnds = LongStream.range(0, 4096).map(i -> half + (i / 2 << 42) - i % 2);
    LongStream random = new SplittableRandom(2).longs(20_000, half, half + (1L << 53));
    LongStream exponents = LongStream.of(acrossExponents(FloatFormat.BINARY64, 31));
    long[] inputs =
        LongStream.concat(
                LongStream.concat(nearTies, wordEnds), LongStream.concat(random, exponents))
            .toArray();
    Design unit = Catalogue.build("rsqrt:format=binary64,mul=dadda,variant=" + variant);
    UnitRun.check(
        unit, inputs.length, i -> inputs[(int) i], judge(variant, FloatFormat.BINARY64, false));
  }

  @Test
  void theJudgeCatchesAnUnfaithfulAndAMisroundedResult() {
    RootJudge judge = new RootJudge(FloatFormat.BINARY32);
    Design paper = Catalogue.build("rsqrt:variant=paper");
    assertThatThrownBy(() -> UnitRun.check(paper, 1, i -> 0x3f6ac9fb, judge::isFaithful))
        .hasMessageContaining("for 3f6ac9fb");
    long nearest = Float.floatToIntBits((float) Math.sqrt(2));
    assertThat(judge.isNearest(HALF, nearest)).isTrue();
    assertThat(judge.isFaithful(HALF, nearest + 1)).isTrue();
    assertThat(judge.isNearest(HALF, nearest + 1)).isFalse();
    assertThat(judge.isFaithful(HALF, nearest - 1)).isFalse();
  }

  /** Fractions of every length, with both signs, at the extreme exponents and at some between. */
  private static long[] acrossExponents(FloatFormat format, int stride) {
    SplittableRandom random = new SplittableRandom(1);
    LongStream.Builder inputs = LongStream.builder();
    int highest = format.exponent(format.infinity());
    for (long field = 0; field <= highest; field++) {
      boolean taken = field < 3 || field > highest - 3 || field % stride == 0;
      for (int length = 0; taken && length <= format.fractionBits(); length++) {
        long power = field << format.fractionBits() | (1L << length) >> 1;
        long other = power | random.nextLong(1L << length);
        inputs.add(power).add(other).add(other | format.signBit());
      }
    }
    return inputs.build().toArray();
  }

  private static Judge judge(String variant, FloatFormat format, boolean flushes) {
    RootJudge exact = new RootJudge(format);
    boolean nearest = variant.equals("rounded");
    return (x, y) -> {
      boolean flushed = flushes && format.exponent(x) == 0;
      double root = 1 / Math.sqrt(format.toDouble(flushed ? x & format.signBit() : x));
      if (Double.isNaN(root)) {
        return y == format.quietNan();
      } else if (root == 0 || Double.isInfinite(root)) {
        return Double.compare(format.toDouble(y), root) == 0;
      }
      return nearest ? exact.isNearest(x, y) : exact.isFaithful(x, y);
    };
  }
}
