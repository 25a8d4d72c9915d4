package dev.gatewright.sim;

import dev.gatewright.internal.IntList;
import java.util.BitSet;
import java.util.TreeMap;

/**
 * Lists of events by the time when they are due. The near future is a ring with a slot for each
 * tick, and the rare event beyond it waits in a sorted map.
 */
final class TimeWheel {
  static final long NEVER = Long.MAX_VALUE;

  private static final int SLOTS = 1 << 14;

  private final IntList[] slots = new IntList[SLOTS];
  private final BitSet occupied = new BitSet(SLOTS + 1);
  private final TreeMap<Long, IntList> distant = new TreeMap<>();

  TimeWheel() {
    occupied.set(SLOTS); // Ends every search, and keeps the set from resizing as it empties.
  }

  /** The list to add an event to that is due after a delay. */
  IntList after(long now, int delay) {
    return delay < SLOTS
        ? slot(now + delay)
        : distant.computeIfAbsent(now + delay, time -> new IntList());
  }

  /** When the earliest event is due, or {@link #NEVER}. */
  long next(long now) {
    int from = (int) now & (SLOTS - 1);
    int slot = occupied.nextSetBit(from);
    slot = slot == SLOTS ? occupied.nextSetBit(0) : slot;
    long near = slot == SLOTS ? NEVER : now + ((slot - from) & (SLOTS - 1));
    return distant.isEmpty() ? near : Math.min(near, distant.firstKey());
  }

  /** The events of the time that {@link #next} gave. The caller empties the list. */
  IntList take(long time) {
    IntList due = slot(time);
    IntList waited = distant.isEmpty() ? null : distant.remove(time);
    for (int i = 0; waited != null && i < waited.size(); i++) {
      due.add(waited.get(i));
    }
    occupied.clear((int) time & (SLOTS - 1));
    return due;
  }

  private IntList slot(long time) {
    int slot = (int) time & (SLOTS - 1);
    if (slots[slot] == null) {
      slots[slot] = new IntList();
    }
    occupied.set(slot);
    return slots[slot];
  }
}
