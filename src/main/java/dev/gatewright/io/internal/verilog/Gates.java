package dev.gatewright.io.internal.verilog;

import dev.gatewright.io.internal.cells.CompactFunction;
import dev.gatewright.io.internal.cells.GateTypes;
import dev.gatewright.io.internal.link.Definition;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.CellType.StatedDelay;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Makes the cells of one file, sharing a type among those with the same function and delay. */
final class Gates {
  private record Delayed(CellType type, StatedDelay delay) {}

  private final Tokens tokens;
  private final Map<Logic, CellType> byFunction = new HashMap<>();
  private final Map<Delayed, CellType> delayed = new HashMap<>();

  Gates(Tokens tokens) {
    this.tokens = tokens;
  }

  /** Parses a delay if one comes next. Of minimum, typical and maximum it takes the typical. */
  @Nullable StatedDelay delay() throws IOException {
    if (!tokens.accept("#")) {
      return null;
    } else if (!tokens.accept("(")) {
      BigDecimal both = number();
      return tokens.delay(both, both);
    }
    List<BigDecimal> values = new ArrayList<>();
    do {
      BigDecimal value = number();
      if (tokens.accept(":")) {
        value = number();
        tokens.expect(":");
        number();
      }
      values.add(value);
    } while (tokens.accept(","));
    tokens.expect(")");
    return tokens.delay(values.get(0), values.get(Math.min(1, values.size() - 1)));
  }

  CellType delayed(CellType type, @Nullable StatedDelay delay) {
    return delay == null
        ? type
        : delayed.computeIfAbsent(new Delayed(type, delay), key -> type.withDelay(delay));
  }

  /** Drives a net from a function of nets: by a wire if it can, and otherwise by one gate. */
  void drive(Definition module, int net, Logic function, @Nullable StatedDelay delay, int line) {
    Logic.Op op = function.op();
    if (op == Logic.Op.FALSE || op == Logic.Op.TRUE) {
      module.addWire(op == Logic.Op.TRUE ? Netlist.ONE : Netlist.ZERO, net, line);
    } else if (op == Logic.Op.INPUT && (delay == null || function.pin() < Netlist.FIRST_NET)) {
      module.addWire(function.pin(), net, line);
    } else {
      CompactFunction gate = CompactFunction.of(function);
      int inputs = gate.sources().size();
      int[] nets = new int[inputs + 1];
      Arrays.setAll(nets, pin -> pin < inputs ? gate.sources().get(pin) : net);
      CellType type = byFunction.computeIfAbsent(gate.function(), key -> type(inputs, key));
      module.addCell(delayed(type, delay), line, nets);
    }
  }

  /** The net that carries a function of nets. */
  int net(Definition module, Logic function, int line) {
    if (function.op() == Logic.Op.INPUT) {
      return function.pin();
    }
    int net = module.nets().addUnlisted(null);
    drive(module, net, function, null, line);
    return net;
  }

  private CellType type(int inputs, Logic function) {
    if (function.operands().stream().anyMatch(operand -> operand.uses(Logic.Op.TRISTATE))) {
      throw tokens.beyond("an operation on z");
    }
    CellType driver = Gate.TRISTATE.type();
    CellType named = function.equals(driver.function(0)) ? driver : GateTypes.of(inputs, function);
    // With an input used twice, as in s ? a : s, x spreads further than through the named gate.
    return inputUses(function) == inputs
        ? named
        : CellType.logic(named.name(), named.inputs(), named.outputs(), List.of(function));
  }

  private static int inputUses(Logic function) {
    int uses = function.op() == Logic.Op.INPUT ? 1 : 0;
    return uses + function.operands().stream().mapToInt(Gates::inputUses).sum();
  }

  private BigDecimal number() throws IOException {
    if (tokens.kind() != Tokens.Kind.NUMBER
        || !tokens.text().matches("\\d{1,18}(\\.\\d{1,30})?([eE][-+]?\\d{1,2})?")) {
      throw tokens.unexpected();
    }
    BigDecimal delay = new BigDecimal(tokens.text());
    tokens.advance();
    return delay;
  }
}
