package dev.gatewright.io.internal.verilog;

import dev.gatewright.io.internal.Limits;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Parses the expressions that stand for gates and wiring: bitwise and logical operators, no more.
 */
final class Expressions {
  /** The binary operators, from the one that binds least. */
  private static final List<String> LEVELS = List.of("||", "&&", "|", "^", "&");

  private static final Set<String> UNARY = Set.of("~", "!", "&", "|", "^", "~&", "~|", "~^", "^~");
  private static final long MOST_NODES = 1 << 24;

  private final Tokens tokens;
  private final Signals signals;
  private int depth;

  Expressions(Tokens tokens, Signals signals) {
    this.tokens = tokens;
    this.signals = signals;
  }

  Value parse() throws IOException {
    enter();
    Value value = binary(0);
    if (tokens.accept("?")) {
      Logic select = value.isTrue();
      long selectSize = 2 * value.size() * value.width();
      Value whenOne = parse();
      tokens.expect(":");
      value =
          bitwise(List.of(parse(), whenOne), b -> choice(select, b.get(0), b.get(1)), selectSize);
    }
    leave();
    return value;
  }

  /** Parses what can be assigned to, and gives its nets. */
  int[] target() throws IOException {
    List<Logic> bits = primary().bits();
    if (bits.stream()
        .anyMatch(bit -> bit.op() != Logic.Op.INPUT || bit.pin() < Netlist.FIRST_NET)) {
      throw tokens.fault("only a net can be driven, not a constant or an expression");
    }
    return bits.stream().mapToInt(Logic::pin).toArray();
  }

  /** A bit of a value in a context that may be wider. */
  Logic bit(Value value, int position) {
    Logic bit = value.bit(position);
    if (bit == null) {
      throw tokens.beyond("sign extension");
    }
    return bit;
  }

  Signals.Range range() throws IOException {
    tokens.expect("[");
    int left = integer();
    tokens.expect(":");
    Signals.Range range = new Signals.Range(left, integer());
    tokens.expect("]");
    return range;
  }

  int integer() throws IOException {
    int sign = tokens.accept("-") ? -1 : 1;
    String text = tokens.text();
    if (tokens.kind() != Tokens.Kind.NUMBER
        || text.length() > 9
        || !text.chars().allMatch(Character::isDigit)) {
      throw tokens.unexpected();
    }
    return sign * Integer.parseInt(tokens.take());
  }

  /** Counts a level of nesting, so that no input can overflow the stack. */
  void enter() {
    if (++depth > Limits.EXPRESSION_NESTING.most()) {
      throw tokens.beyond("a statement that is " + Limits.EXPRESSION_NESTING.complaint());
    }
  }

  void leave() {
    depth--;
  }

  Value primary() throws IOException {
    if (tokens.accept("(")) {
      Value inner = parse();
      tokens.expect(")");
      return inner;
    } else if (tokens.accept("{")) {
      return concatenation();
    } else if (tokens.kind() != Tokens.Kind.NUMBER) {
      return selection(signals.use(tokens.name()));
    }
    Value number = Numbers.parse(tokens.text());
    if (number == null) {
      throw tokens.unexpected();
    }
    tokens.advance();
    return number;
  }

  private Value binary(int level) throws IOException {
    if (level == LEVELS.size()) {
      return unary();
    }
    String operator = LEVELS.get(level);
    Value first = binary(level + 1);
    if (!atOperator(operator)) {
      return first;
    }
    List<Value> terms = new ArrayList<>(List.of(first));
    boolean inverted = false;
    while (atOperator(operator)) {
      inverted ^= !tokens.take().equals(operator);
      terms.add(binary(level + 1));
    }
    if (operator.length() == 2) {
      terms.replaceAll(term -> reduced(term, term.isTrue()));
    }
    Value joined = bitwise(terms, bits -> join(operator, bits), 1);
    return inverted ? inverse(joined) : joined;
  }

  private boolean atOperator(String operator) {
    return tokens.is(operator) || (operator.equals("^") && (tokens.is("~^") || tokens.is("^~")));
  }

  private Value unary() throws IOException {
    if (tokens.kind() != Tokens.Kind.SYMBOL || !UNARY.contains(tokens.text())) {
      return primary();
    }
    String operator = tokens.take();
    enter();
    Value operand = unary();
    leave();
    if (operator.equals("~")) {
      return inverse(operand);
    }
    Logic result = join(operator.replace("~", ""), operand.bits());
    return reduced(operand, operator.length() == 2 || operator.equals("!") ? result.not() : result);
  }

  private Value selection(Signals.Signal signal) throws IOException {
    long from = 0;
    long to = signal.width() - 1L;
    boolean whole = !tokens.accept("[");
    if (!whole) {
      int left = integer();
      int right = tokens.accept(":") ? integer() : left;
      if (!tokens.is("]")) {
        throw tokens.unexpected();
      }
      Signals.Range range = signal.range();
      from = range == null ? -1 : range.position(right);
      to = range == null ? -1 : range.position(left);
      if (from < 0 || to < from || to >= signal.width()) {
        String bits = left == right ? "bit " + left : "bits " + left + ":" + right;
        throw tokens.fault(signal.name() + " is not declared with " + bits);
      }
      tokens.advance();
    }
    List<Logic> bits = new ArrayList<>((int) (to - from + 1));
    for (long bit = from; bit <= to; bit++) {
      bits.add(Logic.input(signal.firstNet() + (int) bit));
    }
    return new Value(bits, whole && signal.signed() ? null : Value.ZERO, 1);
  }

  private Value concatenation() throws IOException {
    List<Value> parts = new ArrayList<>(List.of(parse()));
    long width = parts.get(0).width();
    if (tokens.is("{")) {
      String count = String.valueOf(parts.get(0).digits()).replaceFirst("^0+", "");
      if (!count.matches("[01]{1,30}")) {
        throw tokens.unexpected();
      }
      parts = Collections.nCopies(Integer.parseInt(count, 2), primary());
      width = checkedWidth((long) parts.size() * parts.get(0).width());
    } else {
      while (tokens.accept(",")) {
        parts.add(parse());
        width = checkedWidth(width + parts.get(parts.size() - 1).width());
      }
    }
    tokens.expect("}");
    List<Logic> bits = new ArrayList<>((int) width);
    long size = 1;
    for (int part = parts.size() - 1; part >= 0; part--) {
      bits.addAll(parts.get(part).bits());
      size = Math.max(size, parts.get(part).size());
    }
    return Value.unsigned(bits, checkedSize(size, width));
  }

  private Value inverse(Value value) {
    return bitwise(List.of(value), bits -> bits.get(0).not(), 1);
  }

  private Value reduced(Value operand, Logic result) {
    return Value.unsigned(List.of(result), checkedSize(operand.size() * operand.width() + 2, 1));
  }

  private Value bitwise(List<Value> terms, Function<List<Logic>, Logic> operator, long ownSize) {
    int width = 0;
    long size = ownSize;
    List<Logic> fills = new ArrayList<>();
    for (Value term : terms) {
      width = Math.max(width, term.width());
      size += term.size();
      Optional.ofNullable(term.fill()).ifPresent(fills::add);
    }
    checkedSize(size, width);
    List<Logic> bits = new ArrayList<>(width);
    for (int position = 0; position < width; position++) {
      List<Logic> operands = new ArrayList<>(terms.size());
      for (Value term : terms) {
        operands.add(bit(term, position));
      }
      bits.add(operator.apply(operands));
    }
    return new Value(bits, fills.size() == terms.size() ? operator.apply(fills) : null, size);
  }

  private long checkedWidth(long width) {
    if (width > Limits.BUS_BITS.most()) {
      throw tokens.fault(Limits.BUS_BITS.complaint());
    }
    return width;
  }

  private long checkedSize(long size, long width) {
    if (size * width > MOST_NODES) {
      throw tokens.beyond("so large an expression");
    }
    return size;
  }

  private static Logic join(String operator, List<Logic> terms) {
    return switch (operator.charAt(0)) {
      case '&' -> Logic.and(terms);
      case '^' -> Logic.xor(terms);
      default -> Logic.or(terms);
    };
  }

  /** A multiplexer or, if either side can float, one driver that is enabled when neither does. */
  private static Logic choice(Logic select, Logic whenZero, Logic whenOne) {
    if (isFloating(whenZero) || isFloating(whenOne)) {
      Logic taken = isFloating(whenZero) ? whenOne : whenZero;
      Logic when = isFloating(whenZero) ? select : select.not();
      Logic enable = isDriver(taken) ? Logic.and(List.of(when, enable(taken))) : when;
      return isFloating(taken) ? taken : Logic.tristate(enable, data(taken));
    } else if (isDriver(whenZero) || isDriver(whenOne)) {
      return Logic.tristate(
          Logic.mux(select, enable(whenZero), enable(whenOne)),
          Logic.mux(select, data(whenZero), data(whenOne)));
    }
    return Logic.mux(select, whenZero, whenOne);
  }

  private static boolean isFloating(Logic logic) {
    return logic.op() == Logic.Op.INPUT && logic.pin() == Netlist.FLOATING;
  }

  private static boolean isDriver(Logic logic) {
    return logic.op() == Logic.Op.TRISTATE;
  }

  private static Logic enable(Logic logic) {
    return isDriver(logic) ? logic.operands().get(0) : Logic.TRUE;
  }

  private static Logic data(Logic logic) {
    return isDriver(logic) ? logic.operands().get(1) : logic;
  }
}
