package dev.gatewright.io.internal.verilog;

import dev.gatewright.internal.IntList;
import dev.gatewright.io.internal.Limits;
import dev.gatewright.io.internal.cells.GateTypes;
import dev.gatewright.io.internal.link.Definition;
import dev.gatewright.io.internal.link.Reference;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.CellType.StatedDelay;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Logic;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses instances of primitives, cells and modules. */
final class Instances {
  private static final Set<String> OF_MANY_INPUTS =
      Set.of("and", "nand", "or", "nor", "xor", "xnor");
  private static final Set<String> OF_MANY_OUTPUTS = Set.of("buf", "not");
  private static final Set<String> DRIVERS = Set.of("bufif0", "bufif1", "notif0", "notif1");

  private final Tokens tokens;
  private final Definition module;
  private final Expressions expressions;
  private final Gates gates;

  Instances(Tokens tokens, Definition module, Expressions expressions, Gates gates) {
    this.tokens = tokens;
    this.module = module;
    this.expressions = expressions;
    this.gates = gates;
  }

  void parse() throws IOException {
    String word = tokens.kind() == Tokens.Kind.WORD ? tokens.text() : "";
    if (OF_MANY_INPUTS.contains(word) || OF_MANY_OUTPUTS.contains(word) || DRIVERS.contains(word)) {
      tokens.advance();
      StatedDelay delay = gates.delay();
      do {
        primitive(word, delay);
      } while (tokens.accept(","));
    } else {
      Map<String, String> parameters = new HashMap<>();
      Optional.ofNullable(tokens.attribute("init"))
          .map(Numbers::parse)
          .map(Value::digits)
          .ifPresent(digits -> parameters.put(Reference.START_VALUE, digits));
      String type = tokens.name();
      // Parameters would change a user's module, which takes elaboration. Yosys's cells are known.
      if (type.startsWith("$") && tokens.accept("#")) {
        parameters(parameters);
      }
      do {
        instance(type, parameters);
      } while (tokens.accept(","));
    }
    tokens.expect(";");
  }

  private void primitive(String kind, @Nullable StatedDelay delay) throws IOException {
    int line = tokens.line();
    String name = tokens.is("(") ? null : tokens.name();
    Signals.Range array = name != null && tokens.is("[") ? expressions.range() : null;
    long count = array == null ? 1 : array.width();
    if (count > Limits.BUS_BITS.most()) {
      throw tokens.fault(name + " is " + Limits.BUS_BITS.complaint());
    }
    List<Value> terminals = terminals(kind, count);
    for (int position = 0; position < count; position++) {
      IntList nets = new IntList();
      for (Value terminal : terminals) {
        nets.add(
            gates.net(module, terminal.bits().get(terminal.width() == count ? position : 0), line));
      }
      addPrimitive(kind, nets.toArray(), delay, line);
      if (name != null) {
        module.nameLatest(array == null ? name : name + "[" + array.index(position) + "]");
      }
    }
  }

  /** In an array of primitives, a terminal has a bit for each or one for all. */
  private List<Value> terminals(String kind, long count) throws IOException {
    tokens.expect("(");
    List<Value> terminals = new ArrayList<>();
    do {
      Value value = expressions.parse();
      if (value.width() > 1 && value.width() != count && value.digits() == null) {
        String widths = count == 1 ? "one bit" : "1 or " + count + " bits";
        throw tokens.fault("a terminal of " + kind + " must be " + widths + " wide");
      }
      terminals.add(value);
    } while (tokens.accept(","));
    if (DRIVERS.contains(kind) ? terminals.size() != 3 : terminals.size() < 2) {
      throw tokens.fault(kind + " cannot have " + terminals.size() + " terminals");
    }
    tokens.expect(")");
    return terminals;
  }

  private void addPrimitive(String kind, int[] terminals, @Nullable StatedDelay delay, int line) {
    int last = terminals.length - 1;
    if (DRIVERS.contains(kind)) {
      Logic data = Logic.input(terminals[1]);
      Logic enable = Logic.input(terminals[2]);
      Logic driver =
          Logic.tristate(
              kind.endsWith("1") ? enable : enable.not(), kind.startsWith("b") ? data : data.not());
      gates.drive(module, terminals[0], driver, delay, line);
      return;
    }
    Gate gate = Gate.valueOf(kind.toUpperCase(Locale.ROOT));
    if (OF_MANY_OUTPUTS.contains(kind)) {
      CellType type = gate == Gate.BUF ? GateTypes.RESTORING_BUFFER : gate.type();
      for (int output = 0; output < last; output++) {
        module.addCell(gates.delayed(type, delay), line, terminals[last], terminals[output]);
      }
    } else {
      int[] nets = Arrays.copyOfRange(terminals, 1, last + 2);
      nets[last] = terminals[0];
      module.addCell(gates.delayed(gate.type(last), delay), line, nets);
    }
  }

  private void parameters(Map<String, String> parameters) throws IOException {
    tokens.expect("(");
    while (tokens.accept(".")) {
      String name = tokens.name();
      parameters.put(name, String.valueOf(expressions.primary().digits()));
      tokens.accept(",");
    }
    tokens.expect(")");
  }

  private void instance(String type, Map<String, String> parameters) throws IOException {
    int line = tokens.line();
    String name = tokens.name();
    tokens.expect("(");
    List<String> pins = new ArrayList<>();
    List<Integer> widths = new ArrayList<>();
    IntList nets = new IntList();
    do {
      boolean named = tokens.accept(".");
      pins.add(named ? tokens.name() : Reference.BY_POSITION);
      if (named) {
        tokens.expect("(");
      }
      widths.add(tokens.is(")") || tokens.is(",") ? 0 : connection(nets, line));
      if (named) {
        tokens.expect(")");
      }
    } while (tokens.accept(","));
    tokens.expect(")");
    module.addInstance(new Reference(type, pins, widths, parameters), line, nets.toArray());
    module.nameLatest(name);
  }

  /** Adds the nets of one connection, and gives their number. */
  private int connection(IntList nets, int line) throws IOException {
    boolean unsized = tokens.kind() == Tokens.Kind.NUMBER && !tokens.text().contains("'");
    Value value = expressions.parse();
    int width = value.width();
    while (unsized && width > 1 && value.bits().get(width - 1).equals(Value.ZERO)) {
      width--;
    }
    for (Logic bit : value.bits().subList(0, width)) {
      nets.add(gates.net(module, bit, line));
    }
    return width;
  }
}
