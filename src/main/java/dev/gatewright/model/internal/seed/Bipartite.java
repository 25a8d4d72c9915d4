package dev.gatewright.model.internal.seed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A faithful seed as the difference of two tables. The input is split into a high, a middle and a
 * low field. The high and middle fields address a starting value. The high and low fields address
 * the drop from it, which changes so little with the middle field that one word serves them all.
 *
 * @param extraBits the places that both tables carry below the output's last
 */
public record Bipartite(Split split, int extraBits, Table starts, Table drops) {
  private static final int MOST_EXTRA_BITS = 3;

  /** The widths of the input's three fields. */
  public record Split(int high, int middle, int low) {
    int input(int highField, int middleField, int lowField) {
      return (highField << middle | middleField) << low | lowField;
    }

    int dropAddress(int input) {
      return input >> (middle + low) << low | (input & ((1 << low) - 1));
    }
  }

  /**
   * The faithful pair with the fewest bits. There always is one: with no middle field, every input
   * has a drop of its own.
   */
  public static Bipartite smallest(Seed seed) {
    List<Bipartite> faithful = new ArrayList<>();
    for (int low = 1; low < seed.n(); low++) {
      for (int high = 0; high + low <= seed.n(); high++) {
        Split split = new Split(high, seed.n() - high - low, low);
        for (int extraBits = 0; extraBits <= MOST_EXTRA_BITS; extraBits++) {
          fit(seed, split, extraBits).ifPresent(faithful::add);
        }
      }
    }
    return faithful.stream().min(Comparator.comparingLong(Bipartite::bits)).orElseThrow();
  }

  /** The seed at an input. */
  public long at(int input) {
    return (starts.word(input >> split.low()) - drops.word(split.dropAddress(input))) >> extraBits;
  }

  /** The size of both tables. */
  public long bits() {
    return starts.bits() + drops.bits();
  }

  /** Each input allows its starting value a range; a word is the middle of what all allow. */
  private static Optional<Bipartite> fit(Seed seed, Split split, int extraBits) {
    long[] drops = drops(seed, split, extraBits);
    long[] starts = new long[1 << (split.high() + split.middle())];
    for (int address = 0; address < starts.length; address++) {
      long least = Long.MIN_VALUE;
      long most = Long.MAX_VALUE;
      for (int input = address << split.low(); input < (address + 1) << split.low(); input++) {
        long below = seed.floor(input, 0);
        long above = input == 0 ? below : below + 1;
        long drop = drops[split.dropAddress(input)];
        least = Math.max(least, (below << extraBits) + drop);
        most = Math.min(most, ((above + 1) << extraBits) - 1 + drop);
      }
      if (least > most) {
        return Optional.empty();
      }
      starts[address] = (least + most) / 2;
    }
    return Optional.of(new Bipartite(split, extraBits, Table.of(starts), Table.of(drops)));
  }

  /** The mean of the steepest and the gentlest drop, at the first and the last middle field. */
  private static long[] drops(Seed seed, Split split, int extraBits) {
    long[] drops = new long[1 << (split.high() + split.low())];
    int last = (1 << split.middle()) - 1;
    for (int address = 0; address < drops.length; address++) {
      int high = address >> split.low();
      int low = address & ((1 << split.low()) - 1);
      double steepest = drop(seed, split.input(high, 0, 0), low);
      double gentlest = drop(seed, split.input(high, last, 0), low);
      drops[address] =
          Math.round(Math.scalb((steepest + gentlest) / 2, seed.fractionBits() + extraBits));
    }
    return drops;
  }

  private static double drop(Seed seed, int from, int distance) {
    double x = 1 + Math.scalb((double) from, -seed.n());
    return seed.function().at(x) - seed.function().at(x + Math.scalb((double) distance, -seed.n()));
  }
}
