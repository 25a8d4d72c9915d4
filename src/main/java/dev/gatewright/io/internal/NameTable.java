package dev.gatewright.io.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers names in the order they are first seen. It looks a name up straight from a reader's
 * buffer, so only a new name costs an object: most of a netlist file is names seen before.
 */
public final class NameTable {
  /** What {@link #find} gives for a name that is not there. */
  public static final int ABSENT = -1;

  private static final int GOLDEN_RATIO = 0x9e3779b9;

  private @Nullable String[] names = new String[16];
  private int size;

  /** A name's hash in the high half and its number plus one in the low half; 0 is a free slot. */
  private long[] slots = new long[32];

  public int size() {
    return size;
  }

  public @Nullable String name(int number) {
    return names[number];
  }

  /** Adds an entry that no lookup finds. */
  public int addUnlisted(@Nullable String name) {
    if (size == names.length) {
      names = Arrays.copyOf(names, size * 2);
    }
    names[size] = name;
    return size++;
  }

  /** Names an unlisted entry. */
  public void rename(int number, String name) {
    names[number] = name;
  }

  public int find(String name) {
    char[] text = name.toCharArray();
    return (int) slots[slot(text, 0, text.length, hash(text, 0, text.length))] - 1;
  }

  public int intern(String name) {
    return intern(name.toCharArray(), 0, name.length());
  }

  public int intern(char[] text, int from, int to) {
    int hash = hash(text, from, to);
    int slot = slot(text, from, to, hash);
    if (slots[slot] != 0) {
      return (int) slots[slot] - 1;
    }
    addUnlisted(new String(text, from, to - from));
    slots[slot] = (long) hash << 32 | size;
    if (size > slots.length / 2) {
      grow();
    }
    return size - 1;
  }

  private static int hash(char[] text, int from, int to) {
    int hash = 0;
    for (int at = from; at < to; at++) {
      hash = (hash + text[at]) * GOLDEN_RATIO;
      hash ^= hash >>> 15;
    }
    return hash;
  }

  private int slot(char[] text, int from, int to, int hash) {
    int mask = slots.length - 1;
    int slot = hash & mask;
    for (long entry = slots[slot]; entry != 0; entry = slots[slot]) {
      if ((int) (entry >> 32) == hash && matches(names[(int) entry - 1], text, from, to)) {
        break;
      }
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private static boolean matches(@Nullable String name, char[] text, int from, int to) {
    if (name == null || name.length() != to - from) {
      return false;
    }
    for (int at = from; at < to; at++) {
      if (name.charAt(at - from) != text[at]) {
        return false;
      }
    }
    return true;
  }

  private void grow() {
    long[] old = slots;
    slots = new long[old.length * (old.length < 1 << 20 ? 4 : 2)];
    int mask = slots.length - 1;
    for (long entry : old) {
      if (entry != 0) {
        int slot = (int) (entry >> 32) & mask;
        while (slots[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        slots[slot] = entry;
      }
    }
  }
}
