package dev.gatewright.analysis.internal.stimulus;

import static dev.gatewright.sim.BitPlanes.WORDS;

import dev.gatewright.sim.BitPlanes;
import java.util.SplittableRandom;

/**
 * Makes the one-bit inputs of a state machine keep to one value in half of the lanes. A reset that
 * came in every second cycle would never let a counter get far.
 */
final class Habits {
  private Habits() {}

  /** A lane keeps its habits while {@code stream} stays the same. */
  static void apply(BitPlanes inputs, long stream, SplittableRandom lapses) {
    SplittableRandom usual = new SplittableRandom(stream);
    for (int column = 0; column < inputs.operands().size(); column++) {
      for (int word = 1; word < WORDS && inputs.operands().get(column).width() == 1; word += 2) {
        // An input lapses in one cycle of 8, 64 or 512.
        long lapse = -1;
        for (int halvings = 3 + word % 3 * 3; halvings > 0; halvings--) {
          lapse &= lapses.nextLong();
        }
        inputs.plane(column, 0)[word] = usual.nextLong() ^ lapse;
      }
    }
  }
}
