package dev.gatewright.netlist;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes a gate only when constants and repeated inputs do not already decide its value. */
final class GateFolder {
  private record Shape(Gate gate, Bus inputs) {}

  private final Draft draft;
  private final Map<Shape, Wire> shared = new HashMap<>();
  int block = Block.TOP;
  boolean sharing;

  GateFolder(Draft draft) {
    this.draft = draft;
  }

  Wire not(Wire a) {
    if (a.isConstant()) {
      return Wire.of(a.equals(Wire.ZERO));
    }
    return inverted(a).orElseGet(() -> make(Gate.NOT, List.of(a)));
  }

  /** AND, NAND, OR or NOR. */
  Wire monotone(Gate gate, List<Wire> inputs) {
    boolean inverts = gate == Gate.NAND || gate == Gate.NOR;
    Wire deciding = Wire.of(gate == Gate.OR || gate == Gate.NOR);
    List<Wire> kept = new ArrayList<>();
    for (Wire input : inputs) {
      if (input.equals(deciding) || kept.stream().anyMatch(other -> opposite(input, other))) {
        return inverts ? not(deciding) : deciding;
      } else if (!input.isConstant() && !kept.contains(input)) {
        kept.add(input);
      }
    }
    if (kept.size() > 1) {
      return make(gate, kept);
    }
    Wire value = kept.isEmpty() ? not(deciding) : kept.get(0);
    return inverts ? not(value) : value;
  }

  /** XOR or XNOR. */
  Wire parity(Gate gate, List<Wire> inputs) {
    boolean inverts = gate == Gate.XNOR;
    List<Wire> kept = new ArrayList<>();
    for (Wire input : inputs) {
      Optional<Wire> inverse = kept.stream().filter(other -> opposite(input, other)).findFirst();
      if (input.isConstant()) {
        inverts ^= input.equals(Wire.ONE);
      } else if (inverse.isPresent()) {
        kept.remove(inverse.get());
        inverts = !inverts;
      } else if (!kept.remove(input)) {
        kept.add(input);
      }
    }
    if (kept.size() > 1) {
      return make(inverts ? Gate.XNOR : Gate.XOR, kept);
    }
    Wire value = kept.isEmpty() ? Wire.ZERO : kept.get(0);
    return inverts ? not(value) : value;
  }

  Wire mux(Wire select, Wire whenZero, Wire whenOne) {
    if (select.equals(Wire.ZERO) || whenZero.equals(whenOne)) {
      return whenZero;
    } else if (select.equals(Wire.ONE)) {
      return whenOne;
    } else if (whenZero.equals(Wire.ZERO) || whenZero.equals(select)) {
      return monotone(Gate.AND, List.of(select, whenOne));
    } else if (whenOne.equals(Wire.ONE) || whenOne.equals(select)) {
      return monotone(Gate.OR, List.of(select, whenZero));
    } else if (whenOne.equals(Wire.ZERO)) {
      return monotone(Gate.AND, List.of(not(select), whenZero));
    } else if (whenZero.equals(Wire.ONE)) {
      return monotone(Gate.OR, List.of(not(select), whenOne));
    }
    return make(Gate.MUX, List.of(whenZero, whenOne, select));
  }

  private boolean opposite(Wire a, Wire b) {
    return inverted(a).equals(Optional.of(b)) || inverted(b).equals(Optional.of(a));
  }

  /** The wire that an inverter reads, if an inverter drives this one. */
  private Optional<Wire> inverted(Wire wire) {
    Draft.Node node = draft.node(wire);
    return Gate.NOT.type().equals(node.type)
        ? Optional.of(new Wire(node.inputs[0]))
        : Optional.empty();
  }

  private Wire make(Gate gate, List<Wire> inputs) {
    int[] nets = inputs.stream().mapToInt(Wire::net).toArray();
    if (!sharing && gate != Gate.NOT) {
      return draft.addCell(gate.type(nets.length), block, nets);
    }
    int[] sorted = nets.clone();
    if (gate != Gate.MUX) {
      Arrays.sort(sorted);
    }
    return shared.computeIfAbsent(
        new Shape(gate, Bus.ofNets(sorted)),
        unused -> draft.addCell(gate.type(nets.length), block, nets));
  }
}
