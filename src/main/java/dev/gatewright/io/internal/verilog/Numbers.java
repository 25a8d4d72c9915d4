package dev.gatewright.io.internal.verilog;

import dev.gatewright.io.internal.Limits;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Verilog's integer literals, such as {@code 12}, {@code 4'b10xz} and {@code 'hff}. */
final class Numbers {
  private static final int UNSIZED_WIDTH = 32;
  private static final Pattern LITERAL =
      Pattern.compile("(?:(\\d{0,7})'(s?)([bodh]))?([0-9a-fxz?]+)");
  private static final int MOST_DECIMAL_DIGITS = 1000;
  private static final List<Logic> CONSTANTS = Logic.inputs(Netlist.FLOATING + 1);

  private Numbers() {}

  /** The value of a literal, or null if it is none that a netlist would hold. */
  static @Nullable Value parse(String text) {
    Matcher parts = LITERAL.matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      return null;
    }
    boolean based = parts.group(3) != null;
    boolean sized = based && !parts.group(1).isEmpty();
    String digits =
        binary(based ? parts.group(3).charAt(0) : 'd', parts.group(4).replace('?', 'z'));
    if (digits == null) {
      return null;
    }
    int width = sized ? Integer.parseInt(parts.group(1)) : Math.max(UNSIZED_WIDTH, digits.length());
    if (width == 0 || width > Limits.BUS_BITS.most()) {
      return null;
    }
    Logic pad = constant(digits.charAt(0) == '1' ? '0' : digits.charAt(0));
    List<Logic> bits = new ArrayList<>();
    for (int bit = 0; bit < width; bit++) {
      bits.add(bit < digits.length() ? constant(digits.charAt(digits.length() - 1 - bit)) : pad);
    }
    boolean signed = !based || !parts.group(2).isEmpty();
    boolean negative = signed && bits.get(width - 1).pin() != Netlist.ZERO;
    return new Value(bits, negative ? null : sized ? Value.ZERO : pad, 1);
  }

  private static @Nullable String binary(char base, String digits) {
    if (base == 'd') {
      boolean decimal = digits.length() <= MOST_DECIMAL_DIGITS && digits.matches("\\d+");
      return decimal ? new BigInteger(digits).toString(2) : digits.matches("[xz]") ? digits : null;
    }
    int step = base == 'b' ? 1 : base == 'o' ? 3 : 4;
    StringBuilder bits = new StringBuilder();
    for (int at = 0; at < digits.length(); at++) {
      char digit = digits.charAt(at);
      int value = Character.digit(digit, 1 << step);
      if (value >= 0) {
        bits.append(Integer.toBinaryString(value | 1 << step).substring(1));
      } else if (digit == 'x' || digit == 'z') {
        bits.append(String.valueOf(digit).repeat(step));
      } else {
        return null;
      }
    }
    return bits.toString();
  }

  private static Logic constant(char digit) {
    return CONSTANTS.get("01xz".indexOf(digit));
  }
}
