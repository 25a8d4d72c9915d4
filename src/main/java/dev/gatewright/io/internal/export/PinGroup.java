package dev.gatewright.io.internal.export;

import dev.gatewright.netlist.CellType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A port of a library cell or black box: one pin, or pins named {@code A[0]}, {@code A[1]} and so
 * on.
 *
 * @param name the name without an index
 * @param isOutput whether the cell drives it
 * @param pins positions among the cell's inputs and then outputs, least significant first
 */
public record PinGroup(String name, boolean isOutput, List<Integer> pins) {
  public static List<PinGroup> of(CellType type) {
    List<PinGroup> groups = new ArrayList<>();
    addGroups(type.inputs(), 0, false, groups);
    addGroups(type.outputs(), type.inputs().size(), true, groups);
    return groups;
  }

  private static void addGroups(
      List<String> names, int first, boolean isOutput, List<PinGroup> groups) {
    Map<String, Integer> left = new LinkedHashMap<>();
    names.forEach(name -> left.put(name, first + left.size()));
    for (String name : names) {
      if (name.endsWith("[0]")) {
        String bus = name.substring(0, name.length() - "[0]".length());
        List<Integer> pins = new ArrayList<>();
        for (Integer pin = left.remove(name); pin != null; ) {
          pins.add(pin);
          pin = left.remove(bus + "[" + pins.size() + "]");
        }
        groups.add(new PinGroup(bus, isOutput, pins));
      }
    }
    left.forEach((name, pin) -> groups.add(new PinGroup(name, isOutput, List.of(pin))));
  }
}
