package dev.gatewright.sim;

import dev.gatewright.internal.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.TreeMap;

/**
 * Events, each a pair of ints, by the time when they are due. The near future is a ring with a slot
 * for each tick, and the rare event beyond it waits in a sorted map. The slots chain their events
 * through one pool and reuse its entries at once, so the pending events stay in the cache.
 */
final class TimeWheel {
  static final long NEVER = Long.MAX_VALUE;

  private static final int SLOTS = 1 << 14;

  /** An entry is the link to the next one, or 0, and then the event. */
  private static final int ENTRY = 3;

  private final int[] heads = new int[SLOTS];
  private final BitSet occupied = new BitSet(SLOTS + 1);
  private final TreeMap<Long, IntList> distant = new TreeMap<>();
  private int[] pool = new int[64 * ENTRY];
  private int used = ENTRY;
  private int free;

  TimeWheel() {
    occupied.set(SLOTS); // Ends every search, and keeps the set from resizing as it empties.
  }

  void add(long now, int delay, int change, int serial) {
    if (delay >= SLOTS) {
      IntList later = distant.computeIfAbsent(now + delay, time -> new IntList());
      later.add(change);
      later.add(serial);
      return;
    }
    int slot = (int) (now + delay) & (SLOTS - 1);
    int entry = allocate();
    pool[entry] = heads[slot];
    pool[entry + 1] = change;
    pool[entry + 2] = serial;
    heads[slot] = entry;
    occupied.set(slot);
  }

  /** When the earliest event is due, or {@link #NEVER}. */
  long next(long now) {
    int from = (int) now & (SLOTS - 1);
    int slot = occupied.nextSetBit(from);
    slot = slot == SLOTS ? occupied.nextSetBit(0) : slot;
    long near = slot == SLOTS ? NEVER : now + ((slot - from) & (SLOTS - 1));
    return distant.isEmpty() ? near : Math.min(near, distant.firstKey());
  }

  /** Moves the events of the time that {@link #next} gave to a list, in no particular order. */
  void take(long time, IntList due) {
    int slot = (int) time & (SLOTS - 1);
    for (int entry = heads[slot]; entry != 0; ) {
      due.add(pool[entry + 1]);
      due.add(pool[entry + 2]);
      int next = pool[entry];
      pool[entry] = free;
      free = entry;
      entry = next;
    }
    heads[slot] = 0;
    occupied.clear(slot);
    IntList waited = distant.isEmpty() ? null : distant.remove(time);
    for (int i = 0; waited != null && i < waited.size(); i++) {
      due.add(waited.get(i));
    }
  }

  private int allocate() {
    int entry = free;
    if (entry != 0) {
      free = pool[entry];
      return entry;
    } else if (used == pool.length) {
      pool = Arrays.copyOf(pool, 2 * used);
    }
    used += ENTRY;
    return used - ENTRY;
  }
}
