package dev.gatewright.io.internal.bench;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.gatewright.InputException;
import dev.gatewright.io.internal.Characters;
import dev.gatewright.io.internal.Excerpt;
import dev.gatewright.io.internal.cells.GateTypes;
import dev.gatewright.io.internal.cells.TruthTable;
import dev.gatewright.io.internal.cells.YosysRegisters;
import dev.gatewright.io.internal.link.Definition;
import dev.gatewright.io.internal.link.Direction;
import dev.gatewright.io.internal.link.PortLists;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Takes the statements of a bench file, each {@code INPUT(a)} or {@code y = GATE(a, b)}. */
final class BenchModule {
  private static final CharMatcher BLANK = CharMatcher.forPredicate(c -> Characters.isBlank(c));
  private static final Splitter OPERANDS = Splitter.on(',').trimResults(BLANK);
  private static final Pattern LOOK_UP = Pattern.compile("LUT\\s+0X([0-9A-F]{1,16384})");
  private static final int MOST_LUT_INPUTS = 16;
  private static final Map<String, Integer> CONSTANTS =
      Map.of("gnd", Netlist.ZERO, "vdd", Netlist.ONE);
  private static final String GATES = "AND, NAND, OR, NOR, XOR, XNOR, NOT, BUFF, MUX, DFF, LUT";

  private final Definition module;
  private final String file;
  private final PortLists ports = new PortLists();
  private final Map<String, CellType> tables = new HashMap<>();
  private int line = 1;

  BenchModule(String name, String file) {
    this.module = new Definition(name, file, 1);
    this.file = file;
  }

  void take(String statement, int number) {
    line = number;
    int equals = statement.indexOf('=');
    String call = BLANK.trimFrom(statement.substring(equals + 1));
    Integer constant = CONSTANTS.get(call.toLowerCase(Locale.ROOT));
    if (equals > 0 && constant != null) {
      module.addWire(constant, net(statement.substring(0, equals)), line);
      return;
    }
    int open = call.indexOf('(');
    if (open < 0 || !call.endsWith(")")) {
      throw malformed(statement);
    }
    String function = BLANK.trimFrom(call.substring(0, open)).toUpperCase(Locale.ROOT);
    String inside = call.substring(open + 1, call.length() - 1);
    if (equals >= 0) {
      addCell(function, OPERANDS.splitToList(inside), net(statement.substring(0, equals)));
    } else if (function.equals("INPUT")) {
      ports.addInput(net(inside), Direction.INPUT);
    } else if (function.equals("OUTPUT")) {
      ports.addOutput(net(inside));
    } else {
      throw malformed(statement);
    }
  }

  Definition finish() {
    ports.declareIn(module);
    if (module.ports().isEmpty()) {
      throw fault("the file has no INPUT or OUTPUT line");
    }
    return module;
  }

  private void addCell(String function, List<String> operands, int output) {
    int count = operands.size();
    boolean plainFlipFlop =
        count == 5 && operands.stream().skip(1).allMatch(pin -> pin.equalsIgnoreCase("gnd"));
    if ((function.equals("DFF") && count == 1) || (function.equals("DFFRSE") && plainFlipFlop)) {
      int data = net(operands.get(0));
      module.addCell(YosysRegisters.get("$_DFF_P_"), line, Netlist.GLOBAL_CLOCK, data, output);
      return;
    }
    int[] nets = new int[count + 1];
    // A multiplexer is written with its select first and its 0 input last.
    Arrays.setAll(
        nets,
        pin ->
            pin == count
                ? output
                : net(operands.get(function.equals("MUX") ? count - 1 - pin : pin)));
    module.addCell(gate(function, count), line, nets);
  }

  private CellType gate(String function, int inputs) {
    CellType type =
        switch (function) {
          case "AND", "NAND", "OR", "NOR", "XOR", "XNOR" -> Gate.valueOf(function).type(inputs);
          case "NOT", "INV" -> Gate.NOT.type();
          case "BUF", "BUFF" -> Gate.BUF.type();
          case "MUX" -> Gate.MUX.type();
          case "DFF" -> null;
          default -> tables.computeIfAbsent(inputs + function, key -> lookUp(function, inputs));
        };
    if (type == null || type.inputs().size() != inputs) {
      throw fault(function + " cannot have " + inputs + " inputs");
    }
    return type;
  }

  private CellType lookUp(String function, int inputs) {
    Matcher table = LOOK_UP.matcher(function);
    if (!table.matches()) {
      throw fault("unknown gate " + Excerpt.of(function) + "; valid: " + GATES);
    }
    String entries = new BigInteger(table.group(1), 16).toString(2);
    if (inputs > MOST_LUT_INPUTS || entries.length() > 1 << inputs) {
      throw fault("the table of this LUT does not fit " + inputs + " inputs");
    }
    String padded = "0".repeat((1 << inputs) - entries.length()) + entries;
    return GateTypes.of(inputs, TruthTable.lookUp(padded, Logic.inputs(inputs)));
  }

  private int net(String text) {
    String name = BLANK.trimFrom(text);
    if (name.isEmpty() || BLANK.matchesAnyOf(name)) {
      throw fault("expected the name of one net, not " + Excerpt.of(name));
    }
    return module.nets().intern(name);
  }

  private InputException malformed(String statement) {
    return fault(
        "expected INPUT(a), OUTPUT(y) or y = GATE(a, b), not " + Excerpt.of(statement.strip()));
  }

  private InputException fault(String cause) {
    return InputException.at(file, line, cause);
  }
}
