package dev.gatewright.model.internal.rsqrt;

import dev.gatewright.number.FixedFormat;

/**
 * The mantissa by second-order interpolation: c0 + c1 v + c2 v², cut. The leading bits of the
 * operand pick a segment and its coefficients. The rest, inverted, are the distance v from the
 * segment's upper end, which makes every term positive. c0 includes half an ulp for rounding.
 */
public final class Quadratic implements Mantissa {
  /** One coefficient of every segment, in units of its last place. */
  public static final class Coefficients {
    private final long[] words;
    private final FixedFormat format;

    Coefficients(long[] words, int fractionBits) {
      this.words = words;
      long any = 1;
      for (long word : words) {
        any |= word;
      }
      format = FixedFormat.unsigned(Long.SIZE - Long.numberOfLeadingZeros(any), fractionBits);
    }

    public long at(int address) {
      return words[address];
    }

    public FixedFormat format() {
      return format;
    }
  }

  /** The three truncated multipliers. The last two add into one sum. */
  public record Products(
      int squareWidth, TruncatedProduct square, TruncatedProduct linear, TruncatedProduct curve) {
    static Products of(FixedFormat v, FixedFormat c1, FixedFormat c2, FixedFormat square, int sum) {
      return new Products(
          square.width(),
          TruncatedProduct.square(v, square.fractionBits()),
          TruncatedProduct.of(c1, v, sum),
          TruncatedProduct.of(c2, square, sum));
    }
  }

  private final FixedFormat v;
  private final Coefficients c0;
  private final Coefficients c1;
  private final Coefficients c2;
  private final Products products;
  private final double errorBound;

  Quadratic(
      FixedFormat v,
      Coefficients c0,
      Coefficients c1,
      Coefficients c2,
      Products products,
      double errorBound) {
    this.v = v;
    this.c0 = c0;
    this.c1 = c1;
    this.c2 = c2;
    this.products = products;
    this.errorBound = errorBound;
  }

  public FixedFormat v() {
    return v;
  }

  public Coefficients c0() {
    return c0;
  }

  public Coefficients c1() {
    return c1;
  }

  public Coefficients c2() {
    return c2;
  }

  public Products products() {
    return products;
  }

  @Override
  public int fractionBits() {
    return v.fractionBits();
  }

  @Override
  public double errorBound() {
    return errorBound;
  }

  @Override
  public void evaluate(Lanes lanes) {
    long[] operands = lanes.operands;
    long[] distance = lanes.first;
    long[] term = lanes.second;
    long[] sum = lanes.results;
    int count = lanes.count;
    for (int i = 0; i < count; i++) {
      distance[i] = ~operands[i] & ((1L << v.width()) - 1);
      term[i] = c1.at((int) (operands[i] >> v.width()));
    }
    products.linear().multiply(term, distance, sum, count);
    long[] square = term;
    products.square().multiply(distance, distance, square, count);
    int sumBits = products.linear().fractionBits();
    for (int i = 0; i < count; i++) {
      int address = (int) (operands[i] >> v.width());
      sum[i] += c0.at(address) << (sumBits - c0.format().fractionBits());
      operands[i] = c2.at(address);
    }
    long[] curve = distance;
    products.curve().multiply(operands, square, curve, count);
    for (int i = 0; i < count; i++) {
      sum[i] = (sum[i] + curve[i]) >> (sumBits - fractionBits());
    }
  }
}
