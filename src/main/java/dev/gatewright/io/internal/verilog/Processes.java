package dev.gatewright.io.internal.verilog;

import dev.gatewright.io.internal.cells.Literal;
import dev.gatewright.io.internal.link.Definition;
import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.CellType.StatedDelay;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Parses the {@code always} and {@code initial} blocks with which netlists describe registers. */
final class Processes {
  private final Tokens tokens;
  private final Definition module;
  private final Expressions expressions;
  private final Gates gates;
  private final BitSet started = new BitSet();
  private final BitSet stored = new BitSet();
  private int[] target = {};
  private boolean blocking;
  private @Nullable StatedDelay delay;

  Processes(Tokens tokens, Definition module, Expressions expressions, Gates gates) {
    this.tokens = tokens;
    this.module = module;
    this.expressions = expressions;
    this.gates = gates;
  }

  /** Parses a block that sets one variable, or several in turn as ABC's does. */
  void always() throws IOException {
    int line = tokens.line();
    List<Literal> edges = tokens.take().equals("always_latch") ? List.of() : edges();
    blocking = false;
    boolean several = edges.size() == 1 && tokens.accept("begin");
    addRegisters(edges, line);
    while (several && !tokens.accept("end")) {
      addRegisters(edges, line);
      if (blocking) {
        throw tokens.beyond("a blocking assignment beside others");
      }
    }
  }

  /** Parses a statement that sets one variable, and adds a register for each bit of it. */
  private void addRegisters(List<Literal> edges, int line) throws IOException {
    target = new int[0];
    delay = null;
    List<Logic> next = statement();
    for (int bit = 0; bit < target.length; bit++) {
      RegisterPattern register = new RegisterPattern(edges, next.get(bit), target[bit]);
      CellType type = register.type();
      if (type == null) {
        throw tokens.beyond("an always block with logic in it");
      } else if (stored.get(target[bit])) {
        throw tokens.beyond("a variable that is set twice");
      }
      module.addCell(gates.delayed(type, delay), line, register.nets(type));
      stored.set(target[bit]);
    }
  }

  void initial() throws IOException {
    tokens.advance();
    boolean several = tokens.accept("begin");
    do {
      int[] nets = expressions.target();
      assignmentSign();
      start(nets, expressions.parse());
      tokens.expect(";");
    } while (several && !tokens.accept("end"));
  }

  /** Gives a variable its start value. */
  void start(int[] nets, Value value) {
    if (value.digits() == null) {
      throw tokens.beyond("a start value that is not a number");
    }
    for (int bit = 0; bit < nets.length; bit++) {
      Logic constant = expressions.bit(value, bit);
      if (constant.op() != Logic.Op.INPUT) {
        throw tokens.beyond("a start value that is not a number");
      } else if (constant.pin() <= Netlist.ONE) {
        module.setStartValue(nets[bit], Bit.of(constant.pin() == Netlist.ONE));
        started.set(nets[bit]);
      }
    }
  }

  /** A variable that has a start value and no process is a constant, which Yosys works out. */
  void finish() {
    started.andNot(stored);
    if (!started.isEmpty()) {
      throw tokens.beyond("the constant variable " + module.nets().name(started.nextSetBit(0)));
    }
  }

  /** The edges in an event list, each as a literal of a net; none for {@code @*}. */
  private List<Literal> edges() throws IOException {
    tokens.expect("@");
    List<Literal> edges = new ArrayList<>();
    if (tokens.accept("*") || tokens.accept("(*)")) {
      return edges;
    }
    tokens.expect("(");
    do {
      boolean rising = tokens.accept("posedge");
      if (!rising) {
        tokens.expect("negedge");
      }
      Literal signal = Literal.of(expressions.primary().bits().get(0));
      if (signal == null) {
        throw tokens.beyond("an edge of an expression");
      }
      edges.add(new Literal(signal.pin(), signal.positive() == rising));
    } while (tokens.accept(",") || tokens.accept("or"));
    tokens.expect(")");
    return edges;
  }

  /** The value of each bit of the variable after a statement. */
  private List<Logic> statement() throws IOException {
    expressions.enter();
    List<Logic> next;
    if (tokens.accept("begin")) {
      next = statement();
      tokens.expect("end");
    } else {
      next = tokens.accept("if") ? conditional() : assignment();
    }
    expressions.leave();
    return next;
  }

  private List<Logic> conditional() throws IOException {
    Logic condition = expressions.primary().isTrue();
    List<Logic> taken = statement();
    List<Logic> other =
        tokens.accept("else") ? statement() : Arrays.stream(target).mapToObj(Logic::input).toList();
    return IntStream.range(0, target.length)
        .mapToObj(bit -> Logic.mux(condition, other.get(bit), taken.get(bit)))
        .toList();
  }

  private List<Logic> assignment() throws IOException {
    int[] nets = expressions.target();
    if (target.length > 0 && !Arrays.equals(nets, target)) {
      throw tokens.beyond("an always block that sets several variables");
    }
    target = nets;
    assignmentSign();
    StatedDelay stated = gates.delay();
    delay = stated == null ? delay : stated;
    Value value = expressions.parse();
    tokens.expect(";");
    return IntStream.range(0, nets.length).mapToObj(bit -> expressions.bit(value, bit)).toList();
  }

  private void assignmentSign() throws IOException {
    if (!tokens.accept("<=")) {
      tokens.expect("=");
      blocking = true;
    }
  }
}
