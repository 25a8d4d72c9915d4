package dev.gatewright.io.internal.verilog;

import dev.gatewright.io.internal.Characters;
import dev.gatewright.io.internal.Excerpt;
import dev.gatewright.io.internal.NeedsSynthesis;
import dev.gatewright.netlist.CellType;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a netlist's compiler directives and parameters have set so far: its time unit, and names for
 * numbers.
 */
final class Directives {
  private static final Set<String> HARMLESS_DIRECTIVES =
      Set.of("celldefine", "endcelldefine", "resetall", "nounconnected_drive");
  private static final Pattern TIME_UNIT = Pattern.compile("\\s*(10{0,2})\\s*([munpf]?)s\\b.*");

  private static final Pattern NUMBER_MACRO = Pattern.compile("\\s+(\\w+)\\s+([\\d.]+)\\s*(//.*)?");

  private final Characters in;

  /** The macros and the current module's parameters that stand for one number, as delays do. */
  private final Map<String, String> namedNumbers = new HashMap<>();

  private String timeUnit = "";

  /** The 1, 10 or 100 of the time scale. */
  private BigDecimal timeStep = BigDecimal.ONE;

  Directives(Characters in) {
    this.in = in;
  }

  /** Reads what follows the name of a directive on a line. */
  void read(String name, int line) throws IOException {
    if (name.equals("timescale")) {
      Matcher unit = TIME_UNIT.matcher(in.readWhile(new StringBuilder(), c -> c != '\n'));
      if (unit.matches()) {
        timeStep = new BigDecimal(unit.group(1));
        timeUnit = unit.group(2) + "s";
      }
    } else if (name.equals("define")) {
      Matcher macro = NUMBER_MACRO.matcher(in.readWhile(new StringBuilder(), c -> c != '\n'));
      if (!macro.matches()) {
        throw new NeedsSynthesis(in.file(), line, "'`define'");
      }
      namedNumbers.put("`" + macro.group(1), macro.group(2));
    } else if (name.equals("default_nettype")) {
      while (Characters.isBlank(in.peek())) {
        in.read();
      }
      in.readWhile(new StringBuilder(), VerilogSpelling::isWordPart);
    } else if (!HARMLESS_DIRECTIVES.contains(name)) {
      throw new NeedsSynthesis(in.file(), line, Excerpt.of("`" + name));
    }
  }

  void defineParameter(String name, String number) {
    namedNumbers.put(name, number);
  }

  void forgetParameters() {
    namedNumbers.keySet().removeIf(name -> !name.startsWith("`"));
  }

  /** The number that a parameter, or a macro with its backtick, stands for. */
  @Nullable String number(String name) {
    return namedNumbers.get(name);
  }

  CellType.StatedDelay delay(BigDecimal rise, BigDecimal fall) {
    return new CellType.StatedDelay(
        rise.multiply(timeStep).doubleValue(), fall.multiply(timeStep).doubleValue(), timeUnit);
  }
}
