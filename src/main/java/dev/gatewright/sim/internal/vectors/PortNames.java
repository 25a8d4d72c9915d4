package dev.gatewright.sim.internal.vectors;

import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Finds the ports that people mean by the names they write. */
final class PortNames {
  private final Map<String, List<Field>> exact = new HashMap<>();
  private final Map<String, List<Field>> folded = new HashMap<>();

  PortNames(Netlist netlist) {
    for (Port port : netlist.inputs()) {
      addPort(port, false);
    }
    for (Port port : netlist.outputs()) {
      addPort(port, true);
    }
  }

  /**
   * The fields with this name, the input first where an input and an output share it. Other letter
   * case is accepted if it leaves no doubt.
   */
  List<Field> find(String name) {
    List<Field> found = exact.get(name);
    if (found != null) {
      return found;
    } else if (name.startsWith("'") && exact.containsKey(name.substring(1))) {
      return find(name.substring(1)); // A spreadsheet's mark for text, which we write too.
    }
    List<Field> similar = folded.getOrDefault(fold(name), List.of());
    for (Field field : similar) {
      if (!field.port().name().equals(similar.get(0).port().name())) {
        return List.of();
      }
    }
    return similar;
  }

  private void addPort(Port port, boolean output) {
    Field whole = new Field(port, output, Field.WHOLE);
    add(port.name(), whole);
    List<Integer> indices = port.indices();
    if (!indices.isEmpty()) {
      add(port.name() + "[" + indices.get(indices.size() - 1) + ":" + indices.get(0) + "]", whole);
    }
    for (int bit = 0; bit < indices.size(); bit++) {
      add(port.bitName(bit), new Field(port, output, bit));
    }
  }

  private void add(String name, Field field) {
    exact.computeIfAbsent(name, unused -> new ArrayList<>()).add(field);
    folded.computeIfAbsent(fold(name), unused -> new ArrayList<>()).add(field);
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT).replace(" ", "").replace("_", "");
  }
}
