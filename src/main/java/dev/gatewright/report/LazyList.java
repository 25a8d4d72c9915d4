package dev.gatewright.report;

import java.util.AbstractList;
import java.util.function.IntFunction;

/** A JSON array whose items are made only as they are written, since there may be millions. */
final class LazyList extends AbstractList<Object> {
  private final int size;
  private final IntFunction<Object> items;

  LazyList(int size, IntFunction<Object> items) {
    this.size = size;
    this.items = items;
  }

  @Override
  public Object get(int index) {
    return items.apply(index);
  }

  @Override
  public int size() {
    return size;
  }
}
