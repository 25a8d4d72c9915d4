package dev.gatewright.model.internal.rsqrt;

/**
 * The cascade's ROM. The seed x0 belongs to the upper end of its address's range of b, and both it
 * and its square q are cut, so b q is always below 1.
 */
public record SeedTable(int addressBits, int x0Bits, int squareBits) {
  public int size() {
    return 1 << addressBits;
  }

  /** The seed with its leading 1, in units of its last place. */
  public long x0(int address) {
    int half = size() / 2;
    int odd = address / half;
    int upperEnd = half + address % half + 1;
    long inverse = (1L << (2 * x0Bits + addressBits + odd)) / upperEnd;
    return (long) Math.sqrt((double) inverse);
  }

  /** The seed's square, in units of its last place. */
  public long q(int address) {
    long x0 = x0(address);
    return ((x0 * x0) << squareBits) >> (2 * x0Bits);
  }
}
