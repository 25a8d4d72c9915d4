package dev.gatewright.analysis.internal.stimulus;

import static dev.gatewright.sim.BitPlanes.VECTORS;

import dev.gatewright.InputException;
import dev.gatewright.analysis.internal.run.Settings;
import dev.gatewright.model.internal.expression.Expectation.PortBit;
import dev.gatewright.number.Operand;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The vectors of a run: all of them in counting order, or corner cases among random ones.
 *
 * @param exhaustive whether the free bits count up
 * @param vectors how many there are
 * @param seed chooses the random ones
 * @param free the input bits that vary, from the fastest to the slowest
 * @param held the other input bits, with their values
 * @param shaped the inputs that get corner cases; any others are uniform
 */
public record Stimulus(
    boolean exhaustive,
    long vectors,
    long seed,
    List<PortBit> free,
    Map<PortBit, Boolean> held,
    List<Input> shaped) {
  /** Corners cost far more than uniform bits, so after a default run's worth they thin out. */
  private static final int LEADING_CORNER_BATCHES = 64;

  private static final int CORNER_BATCH_SPACING = 32;

  /**
   * A data input as a model sees it.
   *
   * @param signal its position among the data inputs
   * @param operand its format
   * @param corners patterns worth trying beyond those of the format
   */
  public record Input(int signal, Operand operand, List<BigInteger> corners) {}

  public static Stimulus of(
      List<Operand> inputs, Map<PortBit, Boolean> held, List<Input> shaped, Settings settings) {
    List<PortBit> free = new ArrayList<>();
    for (int signal = 0; signal < inputs.size(); signal++) {
      for (int bit = 0; bit < inputs.get(signal).width(); bit++) {
        free.add(new PortBit(signal, bit));
      }
    }
    free.removeIf(held::containsKey);
    boolean countable = free.size() <= Long.numberOfTrailingZeros(Settings.MOST_VECTORS);
    if (!countable && settings.exhaustiveUpTo == Long.MAX_VALUE) {
      throw new InputException(
          "an exhaustive run takes at most 62 input bits, and this one has "
              + free.size()
              + "; use --random N, or hold some with --set");
    }
    boolean exhaustive = countable && 1L << free.size() <= settings.exhaustiveUpTo;
    long vectors = exhaustive ? 1L << free.size() : settings.samples;
    return new Stimulus(exhaustive, vectors, settings.seed, free, held, shaped);
  }

  public long batches() {
    return (vectors + VECTORS - 1) / VECTORS;
  }

  /** The vectors in a batch: fewer in the last. */
  public int rows(long batch) {
    return (int) Math.min(VECTORS, vectors - batch * VECTORS);
  }

  /** Whether the even rows of a batch are corner cases. All other rows are equally likely. */
  public boolean hasCorners(long batch) {
    return !exhaustive && (batch < LEADING_CORNER_BATCHES || batch % CORNER_BATCH_SPACING == 0);
  }
}
