package dev.gatewright.sim.internal.fast;

import static dev.gatewright.sim.BitPlanes.WORDS;

/** How the used lanes of a part-filled batch are packed, so that it takes fewer words. */
record Packing(int rows, int lanes, int perWord) {
  static Packing of(int rows) {
    int lanes = (rows + WORDS - 1) / WORDS;
    return new Packing(rows, lanes, Long.SIZE / lanes);
  }

  int words() {
    return (Math.min(rows, WORDS) + perWord - 1) / perWord;
  }

  long word(long[] plane, int packed) {
    long word = 0;
    for (int part = 0; part < perWord && packed * perWord + part < WORDS; part++) {
      word |= (plane[packed * perWord + part] & -1L >>> -lanes) << (part * lanes);
    }
    return word;
  }

  int row(int packed, int bit) {
    return bit % lanes * WORDS + packed * perWord + bit / lanes;
  }
}
