package dev.gatewright.model.internal.rsqrt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.gatewright.number.FixedFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class TruncatedProductTest {
  @Property(seed = "1", tries = 500)
  void aProductKeepsExactlyThePartialProductsAtOrAboveItsLastPlace(
      @ForAll @IntRange(min = 1, max = 20) int aWidth,
      @ForAll @IntRange(min = 2, max = 20) int bWidth,
      @ForAll @IntRange(max = 44) int kept,
      @ForAll boolean signed,
      @ForAll long bits) {
    long a = bits & ((1L << aWidth) - 1);
    long b = signed ? bits >> -bWidth : bits >>> -bWidth;
    FixedFormat second = new FixedFormat(bWidth, bWidth, signed, false);
    TruncatedProduct product =
        TruncatedProduct.of(FixedFormat.unsigned(aWidth, aWidth), second, kept);
    long expected = 0;
    for (int i = 0; i < aWidth; i++) {
      for (int j = Math.max(0, product.cutoff() - i); j < bWidth; j++) {
        long weight = (a >> i & b >> j & 1) << (i + j - product.cutoff());
        expected += signed && j == bWidth - 1 ? -weight : weight;
      }
    }
    assertThat(times(product, a, b)).isEqualTo(expected);
    assertThat(Math.scalb((double) a * b, -aWidth - bWidth) - Math.scalb((double) expected, -kept))
        .isBetween(-product.mostGained(), product.mostLost());
  }

  @Property(seed = "1", tries = 200)
  void allOnesLoseTheMost(
      @ForAll @IntRange(min = 1, max = 20) int width, @ForAll @IntRange(max = 44) int kept) {
    FixedFormat format = FixedFormat.unsigned(width, width);
    long ones = (1L << width) - 1;
    double exact = Math.scalb((double) ones * ones, -2 * width);
    for (TruncatedProduct product :
        new TruncatedProduct[] {
          TruncatedProduct.square(format, kept), TruncatedProduct.of(format, format, kept)
        }) {
      double lost = exact - Math.scalb((double) times(product, ones, ones), -kept);
      assertThat(lost).isEqualTo(product.mostLost());
    }
  }

  private static long times(TruncatedProduct product, long a, long b) {
    long[] result = {-1};
    product.multiply(new long[] {a}, new long[] {b}, result, 1);
    return result[0];
  }
}
