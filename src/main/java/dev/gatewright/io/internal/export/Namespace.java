package dev.gatewright.io.internal.export;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Hands out names that are all different. */
public final class Namespace {
  private final UnaryOperator<String> key;
  private final Map<String, Integer> uses = new HashMap<>();

  /** Two names count as the same if they have the same key. */
  public Namespace(UnaryOperator<String> key) {
    this.key = key;
  }

  public void reserve(String name) {
    uses.putIfAbsent(key.apply(name), 1);
  }

  public boolean isTaken(String name) {
    return uses.containsKey(key.apply(name));
  }

  /** The wanted name, or that name with a number after it. */
  public String claim(String wanted) {
    String name = wanted;
    while (uses.putIfAbsent(key.apply(name), 1) != null) {
      name = wanted + "_" + uses.merge(key.apply(wanted), 1, Integer::sum);
    }
    return name;
  }
}
