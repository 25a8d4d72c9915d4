package dev.gatewright.io.internal.cells;

import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Logic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The one-bit cells that Yosys builds in, such as {@code $_AND_}, and its look-up table. */
public final class YosysCells {
  private static final int MOST_LUT_INPUTS = 16;
  private static final Map<String, CellType> GATES = gates();

  private YosysCells() {}

  /** The cell with this name and these binary parameters, or null if there is none. */
  public static @Nullable CellType find(String name, Map<String, String> parameters) {
    String edge = parameters.get("CLK_POLARITY");
    String level = parameters.get("EN_POLARITY");
    int width = number(parameters.getOrDefault("WIDTH", ""));
    return switch (name) {
      case "$lut" -> lookUpTable(width, parameters.get("LUT"));
      case "$ff" -> width == 1 ? YosysRegisters.find("$_FF_") : null;
      case "$dff" -> width == 1 && edge != null ? oneBit("$_DFF_", edge, "CLK") : null;
      case "$dlatch" -> width == 1 && level != null ? oneBit("$_DLATCH_", level, "EN") : null;
      // ABC drives constants from these when its library has no cell for them.
      case "_const0_" -> constant(name, Logic.FALSE);
      case "_const1_" -> constant(name, Logic.TRUE);
      default -> GATES.containsKey(name) ? GATES.get(name) : YosysRegisters.find(name);
    };
  }

  /** What Yosys calls a gate, or null if it has none with that function and those pins. */
  public static @Nullable String nameOf(CellType gate) {
    for (Map.Entry<String, CellType> known : GATES.entrySet()) {
      CellType type = known.getValue();
      if (type.inputs().equals(gate.inputs())
          && type.outputs().equals(gate.outputs())
          && type.function(0).equals(gate.function(0))) {
        return known.getKey();
      }
    }
    return null;
  }

  private static Map<String, CellType> gates() {
    Map<String, CellType> gates = new HashMap<>();
    for (Gate gate : Gate.values()) {
      gates.put(gate == Gate.TRISTATE ? "$_TBUF_" : "$_" + gate + "_", gate.type());
    }
    for (CellType type : GateTypes.COMPOUND) {
      gates.put("$_" + type.name() + "_", type);
    }
    for (int selects = 2; selects <= 4; selects++) {
      gates.put("$_MUX" + (1 << selects) + "_", wideMultiplexer(selects));
    }
    return gates;
  }

  private static CellType wideMultiplexer(int selects) {
    int data = 1 << selects;
    List<String> pins = new ArrayList<>();
    for (int pin = 0; pin < data + selects; pin++) {
      pins.add(String.valueOf((char) (pin < data ? 'A' + pin : 'S' + pin - data)));
    }
    List<Logic> level = Logic.inputs(data);
    for (int select = 0; select < selects; select++) {
      List<Logic> next = new ArrayList<>();
      for (int at = 0; at < level.size(); at += 2) {
        next.add(Logic.mux(Logic.input(data + select), level.get(at), level.get(at + 1)));
      }
      level = next;
    }
    return CellType.logic("MUX" + data, pins, List.of("Y"), level);
  }

  private static @Nullable CellType lookUpTable(int width, @Nullable String table) {
    if (table == null || width < 1 || width > MOST_LUT_INPUTS) {
      return null;
    }
    String padded = "0".repeat(1 << width) + table.replace('x', '0').replace('z', '0');
    String entries = padded.substring(padded.length() - (1 << width));
    Logic function = TruthTable.lookUp(entries, Logic.inputs(width));
    List<String> pins = new ArrayList<>();
    for (int pin = 0; pin < width; pin++) {
      pins.add("A[" + pin + "]");
    }
    return CellType.logic("LUT" + width, pins, List.of("Y"), List.of(function));
  }

  private static CellType oneBit(String family, String polarity, String control) {
    CellType type = YosysRegisters.get(family + (polarity.endsWith("1") ? "P_" : "N_"));
    return CellType.register(
        type.name(),
        List.of(control, "D"),
        type.outputs(),
        List.of(Logic.STATE),
        type.storage().orElseThrow());
  }

  private static CellType constant(String name, Logic value) {
    return CellType.logic(name, List.of(), List.of("z"), List.of(value));
  }

  private static int number(String binary) {
    try {
      return Integer.parseInt(binary, 2);
    } catch (NumberFormatException e) {
      return -1;
    }
  }
}
