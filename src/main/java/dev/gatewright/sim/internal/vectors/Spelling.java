package dev.gatewright.sim.internal.vectors;

import dev.gatewright.InputException;
import dev.gatewright.number.FixedFormat;
import dev.gatewright.number.NumberFormat;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Undoes what spreadsheets and locales do to a number, or says why that cannot be done. */
final class Spelling {
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([.,'\\h])\\d{3}(\\1\\d{3})*(?<fraction>\\.\\d+)?");
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[-+]?\\d*,\\d+(e[-+]?\\d+)?");
  private static final Pattern SCIENTIFIC = Pattern.compile("[-+]?\\d+([.,]\\d*)?e[-+]?\\d{1,4}");
  private static final Pattern ROUNDED_INTEGER = Pattern.compile("\\d([.,]\\d{1,5})?E\\+1[1-9]");
  private static final Pattern VERILOG = Pattern.compile("(-?)\\d*'s?([bodh])([0-9a-fxz_]+)");

  /** A spreadsheet writes longer integers in scientific notation. */
  private static final int DIGITS_SHOWN_IN_FULL = 11;

  private Spelling() {}

  /**
   * The text spelled as {@link NumberFormat#parse} knows it.
   *
   * @param delimiter that of the table: a comma rules out decimal commas, and a semicolon implies
   *     them
   */
  static String plain(String text, NumberFormat format, char delimiter) {
    String bare = unwrap(text).replace('−', '-');
    String word = bare.toLowerCase(Locale.ROOT);
    refuseRounded(bare, word, format);
    Matcher verilog = VERILOG.matcher(word);
    if (verilog.matches()) {
      String base = verilog.group(2);
      String prefix = base.equals("d") ? "" : base.equals("h") ? "0x" : "0" + base;
      return verilog.group(1) + prefix + verilog.group(3);
    } else if (word.equals("true") || word.equals("false")) {
      return word.equals("true") ? "1" : "0";
    } else if (word.length() == format.width() && word.matches("0+1[01]+")) {
      throw new InputException(
          "'" + text + "' could be binary or decimal; write 0b" + word + ", or drop the zeros");
    }
    if (!word.matches("[-+]?[.,]?\\d.*")) {
      return bare; // A word: inf, nan, or one that an error will quote.
    }
    Matcher grouped = GROUPED.matcher(word);
    if (grouped.matches()) {
      return ungroup(word, grouped, format, delimiter);
    }
    return delimiter != ',' && DECIMAL_COMMA.matcher(word).matches()
        ? word.replace(',', '.')
        : word;
  }

  static boolean holdsIntegers(NumberFormat format) {
    return format instanceof FixedFormat fixed && fixed.fractionBits() == 0;
  }

  /** Removes the two marks that keep a cell as text: an apostrophe, and {@code ="..."}. */
  private static String unwrap(String text) {
    if (text.length() > 3 && text.startsWith("=\"") && text.endsWith("\"")) {
      return text.substring(2, text.length() - 1);
    }
    boolean marked = text.length() > 1 && text.charAt(0) == '\'' && !text.matches("(?i)'[bodh].+");
    return marked ? text.substring(1) : text;
  }

  private static void refuseRounded(String text, String word, NumberFormat format) {
    boolean rounded =
        holdsIntegers(format)
            ? SCIENTIFIC.matcher(word).matches() && mayBeRounded(text)
            : ROUNDED_INTEGER.matcher(text).matches()
                && new BigDecimal(text.replace(',', '.')).toBigInteger().bitLength()
                    <= format.width();
    if (rounded) {
      throw new InputException(
          "'"
              + text
              + "' looks like a long integer that a spreadsheet rounded to scientific notation;"
              + " format the column as text and enter all its digits, or write it in 0x hex"
              + (holdsIntegers(format) ? "" : "; for a real value, write a small e"));
    }
  }

  /** Only {@code 1e3}, as a person types it, and a number with exactly its digits are safe. */
  private static boolean mayBeRounded(String scientific) {
    BigDecimal value = new BigDecimal(scientific.replace(',', '.'));
    boolean small = value.precision() - value.scale() <= DIGITS_SHOWN_IN_FULL;
    return value.scale() != 0 && !(small && (value.scale() > 0 || scientific.contains("e")));
  }

  private static String ungroup(String word, Matcher grouped, NumberFormat format, char delimiter) {
    String sign = grouped.group(1);
    boolean once = grouped.group(2) == null && grouped.group("fraction") == null;
    if (sign.equals(".") && (once ? !holdsIntegers(format) : grouped.group("fraction") != null)) {
      return word;
    } else if (once && sign.equals(",") && delimiter == ';' && !holdsIntegers(format)) {
      return word.replace(',', '.');
    } else if (once && (sign.equals(".") || (sign.equals(",") && delimiter != ','))) {
      throw new InputException(
          "in '"
              + word
              + "' the '"
              + sign
              + "' could mark thousands or decimals; write "
              + word.replace(sign, "")
              + (holdsIntegers(format) ? " if it marks thousands" : " or " + word + "0"));
    }
    return word.replace(sign, "");
  }
}
