package dev.gatewright.testing;

import dev.gatewright.tech.Delays;
import dev.gatewright.tech.Edge;
import java.util.SplittableRandom;

/** Delays that a test spells out as a function. */
public record TableDelays(Entry entry) implements Delays {
  /** The ticks from one pin of one cell. */
  public interface Entry {
    int ticks(int cell, int pin, boolean rising);
  }

  /** A seeded delay for each pin and direction, with both bounds included. */
  public static Delays random(long seed, int least, int most) {
    return new TableDelays(
        (cell, pin, rising) ->
            new SplittableRandom(seed + 1000L * cell + 2L * pin + (rising ? 1 : 0))
                .nextInt(least, most + 1));
  }

  @Override
  public int delay(int cell, int input, int output, Edge from, Edge to) {
    return entry.ticks(cell, input, to == Edge.RISE);
  }

  @Override
  public double tick() {
    return 1;
  }

  @Override
  public String unit() {
    return "ticks";
  }
}
