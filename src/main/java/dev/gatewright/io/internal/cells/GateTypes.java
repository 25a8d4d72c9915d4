package dev.gatewright.io.internal.cells;

import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Logic;
import java.util.ArrayList;
import java.util.List;

/** Names a gate by what it computes, so that one circuit counts alike in every format. */
public final class GateTypes {
  private static final Logic A = Logic.input(0);
  private static final Logic B = Logic.input(1);
  private static final Logic C = Logic.input(2);
  private static final Logic D = Logic.input(3);
  private static final List<Gate> OF_ANY_WIDTH =
      List.of(Gate.AND, Gate.NOR, Gate.OR, Gate.NAND, Gate.XOR, Gate.XNOR);

  /** Verilog's {@code buf}. It turns z into x, where the standard buffer passes z on. */
  public static final CellType RESTORING_BUFFER = CellType.logic("BUF", 1, A.not().not());

  /** The gates that Yosys has beyond the standard ones. */
  static final List<CellType> COMPOUND =
      List.of(
          CellType.logic("ANDNOT", 2, and(A, B.not())),
          CellType.logic("ORNOT", 2, or(A, B.not())),
          CellType.logic(
              "NMUX", List.of("A", "B", "S"), List.of("Y"), List.of(Logic.mux(C, A, B).not())),
          CellType.logic("AOI3", 3, or(and(A, B), C).not()),
          CellType.logic("OAI3", 3, and(or(A, B), C).not()),
          CellType.logic("AOI4", 4, or(and(A, B), and(C, D)).not()),
          CellType.logic("OAI4", 4, and(or(A, B), or(C, D)).not()));

  private static final List<CellType> MIRRORED =
      List.of(
          CellType.logic("ANDNOT", 2, and(A.not(), B)), CellType.logic("ORNOT", 2, or(A.not(), B)));

  private GateTypes() {}

  /** The named gate with this function and pin order, or else a new type such as LUT4. */
  public static CellType of(int inputs, Logic function) {
    if (inputs <= TruthTable.MOST_INPUTS && !function.uses(Logic.Op.TRISTATE)) {
      long table = TruthTable.of(function);
      for (CellType type : candidates(inputs)) {
        if (type.inputs().size() == inputs && TruthTable.of(type.function(0)) == table) {
          return type;
        }
      }
    }
    return CellType.logic(
        function.op() == Logic.Op.TRISTATE ? "TRISTATE" + inputs : "LUT" + inputs,
        inputs,
        function);
  }

  private static List<CellType> candidates(int inputs) {
    if (inputs <= 1) {
      return List.of(Gate.BUF.type(), Gate.NOT.type());
    }
    List<CellType> types = new ArrayList<>();
    for (Gate gate : OF_ANY_WIDTH) {
      types.add(gate.type(inputs));
    }
    types.add(Gate.MUX.type());
    types.addAll(COMPOUND);
    types.addAll(MIRRORED);
    return types;
  }

  private static Logic and(Logic a, Logic b) {
    return Logic.and(List.of(a, b));
  }

  private static Logic or(Logic a, Logic b) {
    return Logic.or(List.of(a, b));
  }
}
