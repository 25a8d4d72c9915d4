package dev.gatewright.sim.internal;

import static dev.gatewright.sim.BitPlanes.VECTORS;
import static dev.gatewright.sim.BitPlanes.WORDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TransposerTest {
  @Test
  void everyWidthMovesEachBitToItsPlaceAndBack() {
    Transposer transposer = new Transposer();
    Random random = new Random(1);
    for (int width = 1; width <= 64; width++) {
      long[] rows = random.longs(width % 3 == 0 ? VECTORS : random.nextInt(VECTORS)).toArray();
      long[][] expected = new long[width][WORDS];
      for (int row = 0; row < rows.length; row++) {
        for (int bit = 0; bit < width; bit++) {
          expected[bit][row % WORDS] |= (rows[row] >>> bit & 1) << (row / WORDS);
        }
      }
      long[][] planes = new long[width][WORDS];
      transposer.toPlanes(rows, planes, 0);
      assertThat(Arrays.deepEquals(planes, expected)).as("planes of width %d", width).isTrue();
      long[] back = new long[rows.length];
      transposer.toRows(planes, 0, back);
      long mask = -1L >>> -width;
      assertThat(Arrays.mismatch(back, Arrays.stream(rows).map(row -> row & mask).toArray()))
          .isEqualTo(-1);
    }
  }
}
