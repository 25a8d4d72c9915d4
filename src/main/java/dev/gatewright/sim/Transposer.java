package dev.gatewright.sim;

import static dev.gatewright.sim.BitPlanes.WORDS;

import java.util.Arrays;

/**
 * Turns up to 64 planes into one long for each vector, and back. It transposes a 64 by 64 bit
 * matrix at every word of the planes together, so each pass is a loop that HotSpot vectorizes.
 */
final class Transposer {
  private final long[][] matrix = new long[64][WORDS];

  /** The mask of the lower {@code half} bits of every group of twice as many. */
  static long lowHalves(int half) {
    return Long.divideUnsigned(-1L, (1L << half) + 1);
  }

  void toPlanes(long[] rows, long[][] planes, int firstPlane) {
    for (int lane = 0; lane < 64; lane++) {
      int count = rowsIn(lane, rows);
      System.arraycopy(rows, Math.min(lane * WORDS, rows.length), matrix[lane], 0, count);
      Arrays.fill(matrix[lane], count, WORDS, 0);
    }
    transpose();
    for (int bit = 0; bit < 64 && firstPlane + bit < planes.length; bit++) {
      System.arraycopy(matrix[bit], 0, planes[firstPlane + bit], 0, WORDS);
    }
  }

  void toRows(long[][] planes, int firstPlane, long[] rows) {
    for (int bit = 0; bit < 64; bit++) {
      if (firstPlane + bit < planes.length) {
        System.arraycopy(planes[firstPlane + bit], 0, matrix[bit], 0, WORDS);
      } else {
        Arrays.fill(matrix[bit], 0);
      }
    }
    transpose();
    for (int lane = 0; lane * WORDS < rows.length; lane++) {
      System.arraycopy(matrix[lane], 0, rows, lane * WORDS, rowsIn(lane, rows));
    }
  }

  private static int rowsIn(int lane, long[] rows) {
    return Math.max(0, Math.min(WORDS, rows.length - lane * WORDS));
  }

  private void transpose() {
    for (int half = 32; half > 0; half >>= 1) {
      long mask = lowHalves(half);
      for (int low = 0; low < 64; low = (low + half + 1) & ~half) {
        swap(matrix[low], matrix[low + half], half, mask);
      }
    }
  }

  private static void swap(long[] low, long[] high, int shift, long mask) {
    for (int word = 0; word < WORDS; word++) {
      long a = low[word];
      long b = high[word];
      long moved = (a >>> shift ^ b) & mask;
      low[word] = a ^ moved << shift;
      high[word] = b ^ moved;
    }
  }
}
