package dev.gatewright.netlist;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The standard gates. Their inputs are A, B, C and so on, and their output is Y. */
public enum Gate {
  /** A. */
  BUF,
  /** Not A. */
  NOT,
  /** Any number of inputs. */
  AND,
  /** Any number of inputs. */
  NAND,
  /** Any number of inputs. */
  OR,
  /** Any number of inputs. */
  NOR,
  /** Any number of inputs. */
  XOR,
  /** Any number of inputs. */
  XNOR,
  /** Inputs A, B, S: B if S, else A. */
  MUX,
  /** Inputs A, E: A if E, else floating. */
  TRISTATE;

  private static final Map<Long, CellType> TYPES = new ConcurrentHashMap<>();

  /** The cell type of this gate with its usual number of inputs: two where it may vary. */
  public CellType type() {
    return type(this == BUF || this == NOT ? 1 : this == MUX ? 3 : 2);
  }

  /** The cell type of this gate with a given number of inputs. */
  public CellType type(int inputs) {
    long key = (long) inputs << 8 | ordinal();
    CellType known = TYPES.get(key);
    if (known == null) {
      List<String> pins = pins(inputs);
      if (pins.size() != inputs || inputs < 1) {
        throw new IllegalArgumentException(this + " cannot have " + inputs + " inputs");
      }
      String name = inputs > 2 && this != MUX ? name() + inputs : name();
      CellType made = CellType.gate(name, this, pins, function(Logic.inputs(inputs)));
      known = TYPES.putIfAbsent(key, made);
      return known == null ? made : known;
    }
    return known;
  }

  private List<String> pins(int inputs) {
    return switch (this) {
      case BUF, NOT -> List.of("A");
      case MUX -> List.of("A", "B", "S");
      case TRISTATE -> List.of("A", "E");
      default -> letters(inputs);
    };
  }

  /** Pin names A, B, C and so on, numbered once the letters before Y run out. */
  static List<String> letters(int count) {
    List<String> names = new ArrayList<>();
    for (int pin = 0; pin < count; pin++) {
      names.add(count <= 'Y' - 'A' ? String.valueOf((char) ('A' + pin)) : "A" + pin);
    }
    return names;
  }

  private Logic function(List<Logic> in) {
    return switch (this) {
      case BUF -> in.get(0);
      case NOT -> in.get(0).not();
      case AND -> Logic.and(in);
      case NAND -> Logic.and(in).not();
      case OR -> Logic.or(in);
      case NOR -> Logic.or(in).not();
      case XOR -> Logic.xor(in);
      case XNOR -> Logic.xor(in).not();
      case MUX -> Logic.mux(in.get(2), in.get(0), in.get(1));
      case TRISTATE -> Logic.tristate(in.get(1), in.get(0));
    };
  }
}
