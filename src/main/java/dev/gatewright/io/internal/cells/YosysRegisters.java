package dev.gatewright.io.internal.cells;

import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Storage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Yosys's flip-flops and latches. A name such as {@code $_SDFFE_PN0P_} gives the family, then the
 * polarity of each control pin and the reset value.
 */
public final class YosysRegisters {
  /** Each family, and what the letters of its suffix stand for: a pin, or v for the reset value. */
  private static final List<String> FAMILIES =
      List.of(
          "DFF C",
          "DFFE CE",
          "DFF CRv",
          "DFFE CRvE",
          "SDFF CRv",
          "SDFFE CRvE",
          "SDFFCE CRvE",
          "DFFSR CSR",
          "DFFSRE CSRE",
          "ALDFF CL",
          "ALDFFE CLE",
          "DLATCH E",
          "DLATCH ERv",
          "DLATCHSR ESR",
          "SR SR");

  private static final String PLAIN_FLIP_FLOP = "$_DFF_P_";
  private static final Map<String, CellType> MADE = new ConcurrentHashMap<>();

  private final String family;
  private final List<String> pins = new ArrayList<>();
  private final Map<Character, Logic> controls = new HashMap<>();
  private boolean resetsToOne;

  private YosysRegisters(String family) {
    this.family = family;
  }

  /** The register with this name, whose start value is unknown; null if there is none. */
  public static @Nullable CellType find(String name) {
    CellType type = MADE.get(name);
    if (type == null) {
      type = name.equals(PLAIN_FLIP_FLOP) ? CellType.flipFlop(Bit.X) : parse(name);
      if (type != null) {
        MADE.putIfAbsent(name, type);
      }
    }
    return MADE.get(name);
  }

  /** The register with a name that is known to be valid. */
  public static CellType get(String name) {
    return Objects.requireNonNull(find(name), name);
  }

  /** What Yosys calls a register, or null if it has none that acts so and has those pins. */
  public static @Nullable String nameOf(CellType register) {
    String name = register.name().equals("DFF") ? PLAIN_FLIP_FLOP : "$_" + register.name() + "_";
    CellType known = find(name);
    boolean same =
        known != null
            && known.inputs().equals(register.inputs())
            && known.outputs().equals(register.outputs())
            && known.storage().equals(register.withInitial(Bit.X).storage());
    return same ? name : null;
  }

  /** The start value that a digit stands for: unknown unless it is 0 or 1. */
  public static Bit startValue(char digit) {
    return digit == '0' ? Bit.ZERO : digit == '1' ? Bit.ONE : Bit.X;
  }

  private static @Nullable CellType parse(String name) {
    if (name.equals("$_FF_")) {
      return get(PLAIN_FLIP_FLOP);
    }
    for (String entry : FAMILIES) {
      String family = entry.substring(0, entry.indexOf(' '));
      String roles = entry.substring(family.length() + 1);
      String start = "$_" + family + "_";
      if (name.startsWith(start)
          && name.endsWith("_")
          && name.length() == start.length() + roles.length() + 1) {
        YosysRegisters register = new YosysRegisters(family);
        boolean valid = register.takeSuffix(roles, name.substring(start.length()));
        return valid ? register.type(name.substring(2, name.length() - 1)) : null;
      }
    }
    return null;
  }

  private boolean takeSuffix(String roles, String suffix) {
    for (int at = 0; at < roles.length(); at++) {
      char role = roles.charAt(at);
      char letter = suffix.charAt(at);
      if ((role == 'v' ? "01" : "PN").indexOf(letter) < 0) {
        return false;
      } else if (role == 'v') {
        resetsToOne = letter == '1';
      } else {
        Logic pin = addPin(String.valueOf(role));
        controls.put(role, letter == 'P' ? pin : pin.not());
      }
    }
    return true;
  }

  private CellType type(String name) {
    boolean edgeTriggered = controls.containsKey('C');
    Logic next = family.equals("SR") ? Logic.STATE : addPin("D");
    Logic clear = resetsToOne ? Logic.FALSE : control('R');
    Logic preset = resetsToOne ? control('R') : control('S');
    if (family.startsWith("SDFF")) {
      next = family.equals("SDFFCE") ? enabled(reset(next)) : reset(enabled(next));
      clear = Logic.FALSE;
      preset = Logic.FALSE;
    } else if (edgeTriggered) {
      next = enabled(next);
    }
    if (controls.containsKey('L')) {
      Logic loaded = addPin("AD");
      clear = Logic.and(List.of(control('L'), loaded.not()));
      preset = Logic.and(List.of(control('L'), loaded));
    }
    Logic clock = control(edgeTriggered ? 'C' : 'E');
    Storage storage = new Storage(edgeTriggered, clock, next, clear, preset, Bit.X);
    return CellType.register(name, pins, List.of("Q"), List.of(Logic.STATE), storage);
  }

  private Logic enabled(Logic next) {
    return controls.containsKey('E') ? Logic.mux(control('E'), Logic.STATE, next) : next;
  }

  private Logic reset(Logic next) {
    return Logic.mux(control('R'), next, resetsToOne ? Logic.TRUE : Logic.FALSE);
  }

  private Logic control(char role) {
    return controls.getOrDefault(role, Logic.FALSE);
  }

  private Logic addPin(String name) {
    pins.add(name);
    return Logic.input(pins.size() - 1);
  }
}
