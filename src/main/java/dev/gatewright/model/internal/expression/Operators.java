package dev.gatewright.model.internal.expression;

import dev.gatewright.InputException;
import dev.gatewright.internal.Choices;
import java.math.BigInteger;
import java.util.List;

/** What each operator and function of the language means. */
final class Operators {
  /** The binary operators from the loosest to the tightest, as in Verilog. */
  private static final List<List<String>> PRECEDENCE =
      List.of(
          List.of("||"),
          List.of("&&"),
          List.of("|"),
          List.of("^"),
          List.of("&"),
          List.of("==", "!="),
          List.of("<", "<=", ">", ">="),
          List.of("<<", ">>", "<<<", ">>>"),
          List.of("+", "-"),
          List.of("*", "/", "%"));

  private static final List<String> FUNCTIONS =
      List.of(
          "abs", "clz", "isqrt", "max", "min", "past", "popcount", "signed", "sqrt", "unsigned");

  static final List<String> UNARY = List.of("+", "-", "~", "!", "&", "|", "^");

  private Operators() {}

  /** How tightly a binary operator binds, from 0; -1 for any other text. */
  static int precedence(String symbol) {
    int level = PRECEDENCE.size() - 1;
    while (level >= 0 && !PRECEDENCE.get(level).contains(symbol)) {
      level--;
    }
    return level;
  }

  static Value binary(String symbol, Value a, Value b) {
    Term x = a.term();
    Term y = b.term();
    return switch (symbol) {
      case "||" -> conditional(a, Value.of(Terms.ONE), truth(b)).cut(1, false);
      case "&&" -> conditional(a, truth(b), Value.of(Terms.ZERO)).cut(1, false);
      case "|" -> asWideAs(Value.of(Terms.or(x, y), a, b), a, b);
      case "^" -> asWideAs(Value.of(Terms.xor(x, y), a, b), a, b);
      case "&" -> asWideAs(Value.of(Terms.and(x, y), a, b), a, b);
      case "==" -> flag(Terms.isZero(Terms.xor(x, y)), a, b);
      case "!=" -> flag(Terms.isNonzero(Terms.xor(x, y)), a, b);
      case "<" -> flag(Terms.less(x, y), a, b);
      case ">" -> flag(Terms.less(y, x), a, b);
      case "<=" -> flag(Terms.isZero(Terms.less(y, x)), a, b);
      case ">=" -> flag(Terms.isZero(Terms.less(x, y)), a, b);
      case "<<", "<<<" -> Value.of(Terms.shiftLeft(x, y), a, b).onlyIf(notNegative(y));
      case ">>", ">>>" -> Value.of(Terms.shiftRight(x, y), a, b).onlyIf(notNegative(y));
      case "+" -> Value.of(Terms.add(x, y), a, b);
      case "-" -> Value.of(Terms.subtract(x, y), a, b);
      case "*" -> Value.of(Terms.multiply(x, y), a, b);
      case "/" -> Value.of(Terms.divide(x, y), a, b).onlyIf(Terms.isNonzero(y));
      default -> Value.of(Terms.remainder(x, y), a, b).onlyIf(Terms.isNonzero(y));
    };
  }

  static Value power(Value base, Value exponent) {
    if (base.term().isConstant() && base.term().number.equals(BigInteger.TWO)) {
      return binary("<<", Value.of(Terms.ONE, base), exponent);
    }
    int times = exponent.asInt("the exponent of any base but 2");
    if (times < 0) {
      throw new InputException("an exponent cannot be negative");
    }
    return Value.of(Terms.power(base.term(), times), base);
  }

  static Value unary(String symbol, Value a) {
    return switch (symbol) {
      case "+" -> a;
      case "-" -> Value.of(Terms.negate(a.term()), a);
      case "~" -> asWideAs(Value.of(Terms.xor(a.term(), Terms.constant(-1)), a), a, a);
      case "!" -> flag(Terms.isZero(a.term()), a);
      case "|" -> truth(a);
      case "&" -> unary("!", unary("~", a.bits("&")));
      default -> Value.of(Terms.bitCount(a.bits("^").term()), a).cut(1, false);
    };
  }

  /** Only the branch that is taken has to be defined. */
  static Value conditional(Value condition, Value then, Value otherwise) {
    Term taken = Terms.isNonzero(condition.term());
    Value value = Value.of(Terms.select(taken, then.term(), otherwise.term()), condition);
    if (!then.defined().equals(otherwise.defined())) {
      value = value.onlyIf(Terms.select(taken, then.defined(), otherwise.defined()));
    } else {
      value = value.onlyIf(then.defined());
    }
    return asWideAs(value, then, otherwise);
  }

  /** The parts side by side, most significant first. */
  static Value concatenate(List<Value> parts) {
    if (parts.size() == 1) {
      return parts.get(0).bits("a concatenation");
    }
    Value high = concatenate(parts.subList(0, parts.size() / 2));
    Value low = concatenate(parts.subList(parts.size() / 2, parts.size()));
    Term shifted = Terms.shiftLeft(high.term(), Terms.constant(low.width()));
    return Value.of(Terms.or(shifted, low.term()), high, low)
        .cut((long) high.width() + low.width(), false);
  }

  static Value repeat(Value part, int times) {
    if (times < 1) {
      throw new InputException("a part must be repeated at least once");
    } else if (times == 1) {
      return part;
    }
    Value pairs = repeat(concatenate(List.of(part, part)), times / 2);
    return times % 2 == 0 ? pairs : concatenate(List.of(pairs, part));
  }

  static Value call(String name, List<Value> arguments) {
    if (!FUNCTIONS.contains(name)) {
      throw Choices.unknown("function", name, FUNCTIONS);
    } else if (name.equals("min") || name.equals("max")) {
      String better = name.equals("min") ? "<" : ">";
      return arguments.stream()
          .reduce((a, b) -> conditional(binary(better, a, b), a, b))
          .orElseThrow();
    } else if (arguments.size() != 1) {
      throw new InputException(name + " takes one argument");
    }
    Value a = arguments.get(0);
    return switch (name) {
      case "abs" -> Value.of(Terms.abs(a.term()), a);
      case "isqrt", "sqrt" -> Value.of(Terms.sqrt(a.term()), a).onlyIf(notNegative(a.term()));
      case "popcount" -> Value.of(Terms.bitCount(a.bits(name).term()), a);
      case "clz" ->
          Value.of(
              Terms.subtract(Terms.constant(a.width()), Terms.bitLength(a.bits(name).term())), a);
      default -> a.bits(name).cut(a.width(), name.equals("signed"));
    };
  }

  static Value truth(Value a) {
    return flag(Terms.isNonzero(a.term()), a);
  }

  private static Value flag(Term term, Value... operands) {
    return Value.of(term, operands).cut(1, false);
  }

  private static Term notNegative(Term a) {
    return Terms.isZero(Terms.isNegative(a));
  }

  /** Gives a result the width of its wider operand, if both have one and are of the same kind. */
  private static Value asWideAs(Value result, Value a, Value b) {
    boolean alike = a.width() > 0 && b.width() > 0 && a.signed() == b.signed();
    return alike ? result.cut(Math.max(a.width(), b.width()), a.signed()) : result;
  }
}
