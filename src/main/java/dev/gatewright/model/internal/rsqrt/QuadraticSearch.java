package dev.gatewright.model.internal.rsqrt;

import dev.gatewright.model.internal.rsqrt.Quadratic.Coefficients;
import dev.gatewright.model.internal.rsqrt.Quadratic.Products;
import dev.gatewright.model.internal.rsqrt.Segment.Fit;
import dev.gatewright.number.FixedFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Finds the faithful {@link Quadratic} with the fewest gates, by an estimate. Cutting a sum gives a
 * faithful result if the sum exceeds the exact value by 0 to 1 ulp. So the spread of a segment's
 * fit, all that the multipliers can lose and the rounding of c0 must together fit in an ulp.
 */
public final class QuadraticSearch {
  /** Measured: an AND gate and a full adder. */
  private static final double GATES_A_PARTIAL_PRODUCT = 4;

  /** Measured on these tables, whose leading bits cost almost nothing. */
  private static final double GATES_A_TABLE_BIT = 0.1;

  private static final int MOST_GUARD_BITS = 8;

  /** The fits of all segments for one choice of lengths. */
  private record Fits(FixedFormat v, List<Fit> all, Coefficients c1, Coefficients c2, double room) {
    double gates(int c0Bits, Products products) {
      int word = c0Bits + c1.format().width() + c2.format().width();
      int bits = products.square().size() + products.linear().size() + products.curve().size();
      return GATES_A_TABLE_BIT * word * all.size() + GATES_A_PARTIAL_PRODUCT * (c0Bits + bits);
    }

    double mostLost(Products products) {
      double largestC2 = Math.scalb(1.0, c2.format().width() - c2.format().fractionBits());
      return products.linear().mostLost()
          + products.curve().mostLost()
          + largestC2 * products.square().mostLost();
    }
  }

  private final int fractionBits;
  private final double ulp;
  private double fewestGates = Double.POSITIVE_INFINITY;
  private @Nullable Quadratic best;

  private QuadraticSearch(int fractionBits) {
    this.fractionBits = fractionBits;
    ulp = Math.scalb(1.0, -fractionBits);
  }

  /** The best unit with a number of address bits in a range, if any is faithful. */
  public static Optional<Quadratic> find(int fractionBits, int leastAddress, int mostAddress) {
    QuadraticSearch search = new QuadraticSearch(fractionBits);
    for (int address = leastAddress; address <= mostAddress; address++) {
      double before = search.fewestGates;
      search.tryAddress(address);
      if (search.best != null && search.fewestGates == before) {
        break; // From here on the table grows faster than the multipliers shrink.
      }
    }
    return Optional.ofNullable(search.best);
  }

  private void tryAddress(int addressBits) {
    FixedFormat v = FixedFormat.unsigned(fractionBits + 1 - addressBits, fractionBits);
    List<Segment> segments = new ArrayList<>();
    for (int address = 0; address < 1 << addressBits; address++) {
      segments.add(new Segment(address, v));
    }
    // At these lengths, a coefficient's last place is worth an ulp at the segment's far end.
    int c1Usual = Math.max(2, v.width());
    int c2Usual = Math.max(2, 2 * v.width() - fractionBits);
    for (int c1Bits = c1Usual - 1; c1Bits <= c1Usual + 2; c1Bits++) {
      for (int c2Bits = c2Usual - 1; c2Bits <= c2Usual + 2; c2Bits++) {
        fit(v, segments, c1Bits, c2Bits).ifPresent(this::tryMultipliers);
      }
    }
  }

  private Optional<Fits> fit(FixedFormat v, List<Segment> segments, int c1Bits, int c2Bits) {
    List<Fit> fits = new ArrayList<>();
    long[] c1 = new long[segments.size()];
    long[] c2 = new long[segments.size()];
    double room = ulp;
    for (int address = 0; address < segments.size() && room > 0; address++) {
      Fit fit = segments.get(address).fit(c1Bits, c2Bits);
      fits.add(fit);
      c1[address] = fit.c1();
      c2[address] = fit.c2();
      room = Math.min(room, ulp - fit.spread());
    }
    Fits all = new Fits(v, fits, new Coefficients(c1, c1Bits), new Coefficients(c2, c2Bits), room);
    return room > 0 ? Optional.of(all) : Optional.empty();
  }

  private void tryMultipliers(Fits fits) {
    int leadingZeros = 2 * (fractionBits - fits.v().width());
    int leastSquare = Math.max(fractionBits, leadingZeros + 1);
    for (int squareBits = leastSquare; squareBits <= leastSquare + MOST_GUARD_BITS; squareBits++) {
      FixedFormat square = FixedFormat.unsigned(squareBits - leadingZeros, squareBits);
      for (int sumBits = fractionBits + 1; sumBits <= fractionBits + MOST_GUARD_BITS; sumBits++) {
        Products products =
            Products.of(fits.v(), fits.c1().format(), fits.c2().format(), square, sumBits);
        double lost = fits.mostLost(products);
        int c0Bits = lost < fits.room() ? -Math.getExponent(fits.room() - lost) : Integer.MAX_VALUE;
        if (c0Bits <= sumBits && fits.gates(c0Bits, products) < fewestGates) {
          fewestGates = fits.gates(c0Bits, products);
          best = complete(fits, c0Bits, products, lost);
        }
      }
    }
  }

  /** Of the c0 that keep a segment faithful, takes the one that leaves the least mean error. */
  private Quadratic complete(Fits fits, int c0Bits, Products products, double lost) {
    double unit = Math.scalb(1.0, -c0Bits);
    long[] c0 = new long[fits.all().size()];
    double worst = 0;
    for (int address = 0; address < c0.length; address++) {
      Fit fit = fits.all().get(address);
      long least = (long) Math.ceil((fit.most() + lost) / unit);
      long most = (long) Math.ceil((fit.least() + ulp) / unit) - 1;
      // A partial product is 1 a quarter of the time.
      long centred = Math.round(((fit.least() + fit.most() + ulp) / 2 + lost / 4) / unit);
      c0[address] = Math.max(least, Math.min(centred, most));
      double value = c0[address] * unit;
      worst = Math.max(worst, Math.max(value - fit.least(), fit.most() + lost + ulp - value));
    }
    Coefficients first = new Coefficients(c0, c0Bits);
    return new Quadratic(fits.v(), first, fits.c1(), fits.c2(), products, worst / ulp);
  }
}
