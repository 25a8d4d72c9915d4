package dev.gatewright.designs.internal.floats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.internal.Unsigned;
import dev.gatewright.model.internal.floats.FloatUnpacker;
import dev.gatewright.model.internal.floats.Specials;
import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.number.FixedFormat;
import dev.gatewright.number.FloatFormat;
import dev.gatewright.testing.PlainEvaluator;
import java.math.BigInteger;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class UnpackedFloatTest {
  @ParameterizedTest
  @EnumSource(FloatFormat.class)
  void gatesAndModelKeepTheValueOfEveryKindOfPattern(FloatFormat format) {
    SplittableRandom random = new SplittableRandom(1);
    int highest = format.exponent(format.infinity());
    for (Specials specials : List.of(Specials.IEEE, Specials.FTZ)) {
      Netlist netlist = unpacker(format, specials);
      for (long field : new long[] {0, 1, 2, format.bias(), highest - 1, highest}) {
        for (int length = 0; length <= format.fractionBits(); length++) {
          long fraction = (random.nextLong(1L << length) | 1L << length) >> 1;
          long sign = random.nextBoolean() ? format.signBit() : 0;
          long x = sign | field << format.fractionBits() | fraction;
          check(netlist, new FloatUnpacker(format, specials), x);
        }
      }
    }
  }

  private static void check(Netlist netlist, FloatUnpacker model, long x) {
    FloatFormat format = model.format();
    double value = Math.abs(format.toDouble(x));
    boolean tiny = value < Math.scalb(1.0, 1 - format.bias());
    boolean zero = model.specials() == Specials.FTZ ? tiny : value == 0;
    List<Boolean> flags = List.of(zero, Double.isInfinite(value), Double.isNaN(value));
    List<BigInteger> out = PlainEvaluator.outputs(netlist, Unsigned.toBigInteger(x));
    assertThat(List.of(model.isZero(x), model.isInfinite(x), model.isNan(x))).isEqualTo(flags);
    assertThat(List.of(out.get(0).testBit(0), out.get(0).testBit(1), out.get(0).testBit(2)))
        .isEqualTo(flags);
    if (!flags.contains(true)) {
      double significand = 1 + Math.scalb((double) model.fraction(x), -format.fractionBits());
      assertThat(Math.scalb(significand, model.exponent(x) - format.bias())).isEqualTo(value);
      assertThat(netlist.output("exponent").format().toDouble(out.get(1)))
          .isEqualTo(model.exponent(x));
      assertThat(out.get(2).longValue()).isEqualTo(model.fraction(x));
    }
  }

  private static Netlist unpacker(FloatFormat format, Specials specials) {
    CircuitBuilder c = new CircuitBuilder("unpack");
    UnpackedFloat x = UnpackedFloat.of(c, c.input("x", format), format, specials);
    c.output("flags", Bus.of(x.zero(), x.infinite(), x.nan()));
    c.output("exponent", x.exponent(), FixedFormat.signed(x.exponent().width()));
    c.output("fraction", x.fraction());
    return c.build();
  }
}
