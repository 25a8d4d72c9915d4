package dev.gatewright.io.internal.blif;

import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Logic;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a function into the rows of a cover. A function read from a cover gets its rows back. */
final class CoverRows {
  /** Yosys reads no wider cover unless it is told to. */
  private static final int MOST_INPUTS = 12;

  private static final int MOST_ROWS = 1 << MOST_INPUTS;

  /** A cube has bit i set if it needs input i to be 1, and bit i + this if it needs a 0. */
  private static final int NEEDS_ZERO = 16;

  private boolean tooLarge;

  private CoverRows() {}

  /** The rows, or null if the gate cannot be one cover. */
  static @Nullable List<String> of(CellType gate) {
    int inputs = gate.inputs().size();
    if (gate.outputs().size() != 1
        || inputs > MOST_INPUTS
        || gate.function(0).uses(Logic.Op.TRISTATE)) {
      return null;
    }
    CoverRows expansion = new CoverRows();
    boolean value = gate.function(0).op() != Logic.Op.NOT;
    Set<Integer> cubes = expansion.cubes(gate.function(0), value);
    if (cubes.isEmpty()) {
      return List.of(row(0, inputs, !value));
    }
    return expansion.tooLarge ? null : cubes.stream().map(c -> row(c, inputs, value)).toList();
  }

  private static String row(int cube, int inputs, boolean value) {
    StringBuilder row = new StringBuilder();
    for (int pin = 0; pin < inputs; pin++) {
      row.append((cube >> pin & 1) != 0 ? '1' : (cube >> (pin + NEEDS_ZERO) & 1) != 0 ? '0' : '-');
    }
    return row.append(inputs == 0 ? "" : " ").append(value ? '1' : '0').toString();
  }

  /** The cubes in which a function has a value. */
  private Set<Integer> cubes(Logic logic, boolean value) {
    List<Logic> terms = logic.operands();
    return switch (logic.op()) {
      case FALSE, TRUE -> (logic.op() == Logic.Op.TRUE) == value ? Set.of(0) : Set.of();
      case INPUT -> Set.of(1 << (logic.pin() + (value ? 0 : NEEDS_ZERO)));
      case NOT -> cubes(terms.get(0), !value);
      case MUX -> select(terms.get(0), cubes(terms.get(1), value), cubes(terms.get(2), value));
      case XOR -> {
        Logic rest = Logic.xor(terms.subList(1, terms.size()));
        yield select(terms.get(0), cubes(rest, value), cubes(rest, !value));
      }
      default -> {
        boolean needsAll = (logic.op() == Logic.Op.AND) == value;
        Set<Integer> cubes = new LinkedHashSet<>(needsAll ? Set.of(0) : Set.of());
        for (Logic term : terms) {
          if (needsAll) {
            cubes = product(cubes, cubes(term, value));
          } else {
            cubes.addAll(cubes(term, value));
          }
        }
        yield cubes;
      }
    };
  }

  private Set<Integer> select(Logic select, Set<Integer> whenZero, Set<Integer> whenOne) {
    Set<Integer> cubes = product(cubes(select, false), whenZero);
    cubes.addAll(product(cubes(select, true), whenOne));
    return cubes;
  }

  private Set<Integer> product(Set<Integer> left, Set<Integer> right) {
    tooLarge |= (long) left.size() * right.size() > MOST_ROWS;
    Set<Integer> cubes = new LinkedHashSet<>();
    if (tooLarge) {
      cubes.add(0);
      return cubes;
    }
    for (int a : left) {
      for (int b : right) {
        if (((a | b) & (a | b) >> NEEDS_ZERO) == 0) {
          cubes.add(a | b);
        }
      }
    }
    return cubes;
  }
}
