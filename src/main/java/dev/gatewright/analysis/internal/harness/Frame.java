package dev.gatewright.analysis.internal.harness;

import static dev.gatewright.sim.BitPlanes.WORDS;

import dev.gatewright.number.Columns;
import dev.gatewright.sim.internal.Transposer;
import java.util.Arrays;

/** The planes of every signal in one clock cycle. A signal that is not watched has none. */
public final class Frame {
  private final long[][][] values;
  private final long[][][] unknown;

  Frame(long[][][] values, long[][][] unknown) {
    this.values = values;
    this.unknown = unknown;
  }

  public long[][] values(int signal) {
    return values[signal];
  }

  /** Which bits are x or z. There are no planes if none can be. */
  public long[][] unknown(int signal) {
    return unknown[signal];
  }

  /** Fills one column of a table from a signal. */
  public void store(int signal, Columns table, int column, Transposer transposer) {
    store(values[signal], table, column, transposer);
  }

  /** Fills one column of a table with the bits of a signal that are x or z. */
  public void storeUnknown(int signal, Columns table, int column, Transposer transposer) {
    store(unknown[signal], table, column, transposer);
  }

  /** A frame of the same shape with planes of its own. */
  public Frame blank() {
    return new Frame(blank(values), blank(unknown));
  }

  public void copyTo(Frame other) {
    copy(values, other.values);
    copy(unknown, other.unknown);
  }

  /** One vector's bit of a plane. */
  public static boolean get(long[] plane, int row) {
    return (plane[row % WORDS] >>> (row / WORDS) & 1) != 0;
  }

  private static void store(long[][] planes, Columns table, int column, Transposer transposer) {
    for (int limb = 0; limb < table.limbCount(column); limb++) {
      transposer.toRows(planes, 64 * limb, table.limb(column, limb));
    }
  }

  private static long[][][] blank(long[][][] signals) {
    return Arrays.stream(signals)
        .map(planes -> new long[planes.length][WORDS])
        .toArray(long[][][]::new);
  }

  private static void copy(long[][][] from, long[][][] to) {
    for (int signal = 0; signal < from.length; signal++) {
      for (int bit = 0; bit < from[signal].length; bit++) {
        System.arraycopy(from[signal][bit], 0, to[signal][bit], 0, WORDS);
      }
    }
  }
}
