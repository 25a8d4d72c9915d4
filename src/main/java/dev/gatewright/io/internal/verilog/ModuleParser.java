package dev.gatewright.io.internal.verilog;

import dev.gatewright.io.internal.cells.TruthTable;
import dev.gatewright.io.internal.cells.YosysRegisters;
import dev.gatewright.io.internal.link.DeclaredPort;
import dev.gatewright.io.internal.link.Definition;
import dev.gatewright.io.internal.link.Direction;
import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.CellType.StatedDelay;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parses one module, from after its name. */
final class ModuleParser {
  private static final Set<String> DIRECTIONS = Set.of("input", "output", "inout");
  private static final Set<String> KINDS =
      Set.of("wire", "tri", "reg", "logic", "supply0", "supply1");
  private static final int MOST_LUT_INPUTS = 16;

  /** What a declaration says before its names. */
  private record Declaration(
      @Nullable Direction direction,
      String kind,
      boolean signed,
      Signals.@Nullable Range range,
      @Nullable StatedDelay delay) {}

  private final Tokens tokens;
  private final Definition module;
  private final Gates gates;
  private final Consumer<String> warnings;
  private final Signals signals;
  private final Expressions expressions;
  private final Instances instances;
  private final Processes processes;

  /** The ports in the header's order, each null until it gets its direction. */
  private final Map<String, @Nullable DeclaredPort> ports = new LinkedHashMap<>();

  ModuleParser(Tokens tokens, Definition module, Gates gates, Consumer<String> warnings) {
    this.tokens = tokens;
    this.module = module;
    this.gates = gates;
    this.warnings = warnings;
    signals = new Signals(module, tokens);
    expressions = new Expressions(tokens, signals);
    instances = new Instances(tokens, module, expressions, gates);
    processes = new Processes(tokens, module, expressions, gates);
  }

  void parse() throws IOException {
    header();
    while (!tokens.is("endmodule")) {
      item();
    }
    processes.finish();
    for (Map.Entry<String, @Nullable DeclaredPort> port : ports.entrySet()) {
      if (port.getValue() == null) {
        throw tokens.fault("port " + port.getKey() + " of " + module.name() + " has no direction");
      }
      module.addPort(port.getValue());
    }
    tokens.forgetParameters();
    tokens.advance();
  }

  private void header() throws IOException {
    if (tokens.accept("(") && !tokens.accept(")")) {
      Declaration current = null;
      do {
        current = atWord(DIRECTIONS) ? declaration() : current;
        if (ports.containsKey(tokens.text())) {
          throw tokens.fault("port " + tokens.text() + " is listed twice");
        }
        ports.put(tokens.text(), null);
        if (current == null) {
          tokens.name();
        } else {
          declare(current, null);
        }
      } while (tokens.accept(","));
      tokens.expect(")");
    }
    tokens.expect(";");
  }

  private void item() throws IOException {
    if (atWord(DIRECTIONS) || atWord(KINDS)) {
      String start = tokens.attribute("init");
      Declaration declaration = declaration();
      do {
        declare(declaration, start == null ? null : Numbers.parse(start));
      } while (tokens.accept(","));
      tokens.expect(";");
    } else if (tokens.accept("assign")) {
      StatedDelay delay = gates.delay();
      do {
        int line = tokens.line();
        assign(expressions.target(), delay, line);
      } while (tokens.accept(","));
      tokens.expect(";");
    } else if (tokens.is("always") || tokens.is("always_ff") || tokens.is("always_latch")) {
      processes.always();
    } else if (tokens.accept("parameter") || tokens.accept("localparam")) {
      do {
        tokens.defineParameter();
      } while (tokens.accept(","));
      tokens.expect(";");
    } else if (tokens.is("initial")) {
      processes.initial();
    } else if (tokens.is("specify")) {
      warnings.accept("the delays in a specify block are not read");
      tokens.skipPast("endspecify");
    } else if (tokens.is("trireg") && isIscasFlipFlop()) {
      replaceIscasFlipFlop();
    } else if (!tokens.accept(";")) {
      instances.parse();
    }
  }

  private Declaration declaration() throws IOException {
    Direction direction =
        atWord(DIRECTIONS) ? Direction.valueOf(tokens.take().toUpperCase(Locale.ROOT)) : null;
    String kind = atWord(KINDS) ? tokens.take() : "wire";
    boolean signed = tokens.accept("signed");
    Signals.Range range = tokens.is("[") ? expressions.range() : null;
    return new Declaration(direction, kind, signed, range, gates.delay());
  }

  private void declare(Declaration declaration, @Nullable Value startAttribute) throws IOException {
    int line = tokens.line();
    Signals.Signal signal =
        signals.declare(tokens.name(), declaration.range(), declaration.signed());
    if (declaration.direction() != null) {
      if (!ports.containsKey(signal.name())) {
        throw tokens.fault(signal.name() + " is not in the port list of " + module.name());
      }
      ports.put(signal.name(), new DeclaredPort(declaration.direction(), signal.port()));
    } else if (ports.get(signal.name()) != null) {
      // Either declaration of a port may be the one that says signed.
      Direction direction = ports.get(signal.name()).direction();
      ports.put(signal.name(), new DeclaredPort(direction, signal.port()));
    }
    int[] nets = new int[signal.width()];
    Arrays.setAll(nets, bit -> signal.firstNet() + bit);
    String kind = declaration.kind();
    for (int bit = 0; bit < nets.length; bit++) {
      if (kind.startsWith("supply")) {
        module.addWire(kind.endsWith("1") ? Netlist.ONE : Netlist.ZERO, nets[bit], line);
      } else if (startAttribute != null && bit < startAttribute.width()) {
        module.setStartValue(nets[bit], Bit.values()[startAttribute.bits().get(bit).pin()]);
      }
    }
    if ((kind.equals("reg") || kind.equals("logic")) && tokens.accept("=")) {
      processes.start(nets, expressions.parse());
    } else if (tokens.is("=")) {
      assign(nets, declaration.delay(), line);
    } else if (declaration.delay() != null) {
      throw tokens.beyond("a delay on a net");
    }
  }

  private void assign(int[] nets, @Nullable StatedDelay delay, int line) throws IOException {
    tokens.expect("=");
    Value value = expressions.parse();
    String table = nets.length == 1 && tokens.is(">>") ? value.digits() : null;
    if (table != null) {
      gates.drive(module, nets[0], lookUp(table), delay, line);
    }
    for (int bit = 0; table == null && bit < nets.length; bit++) {
      gates.drive(module, nets[bit], expressions.bit(value, bit), delay, line);
    }
  }

  /** Yosys writes a look-up table as its entries shifted right by its inputs. */
  private Logic lookUp(String table) throws IOException {
    tokens.advance();
    Value address = expressions.primary();
    if (address.size() > 1
        || address.width() > MOST_LUT_INPUTS
        || table.length() != 1 << address.width()
        || !table.matches("[01]*")) {
      throw tokens.beyond("a shift");
    }
    return TruthTable.lookUp(table, address.bits());
  }

  /** The ISCAS-89 files build their flip-flop from switches and stored charge. */
  private boolean isIscasFlipFlop() {
    return module.name().equals("dff")
        && module.size() == 0
        && ports.keySet().equals(Set.of("CK", "Q", "D"));
  }

  private void replaceIscasFlipFlop() throws IOException {
    int[] nets = Stream.of("CK", "D", "Q").mapToInt(pin -> signals.use(pin).firstNet()).toArray();
    module.addCell(YosysRegisters.get("$_DFF_P_"), tokens.line(), nets);
    while (!tokens.is("endmodule")) {
      tokens.skipPast(";");
    }
  }

  private boolean atWord(Set<String> words) {
    return tokens.kind() == Tokens.Kind.WORD && words.contains(tokens.text());
  }
}
