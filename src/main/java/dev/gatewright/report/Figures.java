package dev.gatewright.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as reports show them, in every locale. NaN is a figure that does not exist. */
public final class Figures {
  private static final MathContext JSON_DIGITS = new MathContext(12);
  private static final int MOST_DECIMALS = 9;

  private Figures() {}

  /** With a fixed number of decimals and commas between thousands, or a dash. */
  public static String text(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    String plain = new BigDecimal(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
    return grouped(plain, decimals);
  }

  /** Without the noise that adding binary fractions leaves in the last digits. */
  public static double tidy(double value) {
    return Double.isFinite(value) && value != Math.rint(value)
        ? new BigDecimal(value).round(JSON_DIGITS).doubleValue()
        : value;
  }

  /** The fewest decimals that show a value exactly, but no more than a limit. */
  public static int decimals(double value, int most) {
    int decimals = 0;
    for (double scaled = value; decimals < Math.min(most, MOST_DECIMALS); scaled *= 10) {
      if (!(Math.abs(scaled - Math.rint(scaled)) > 1e-6)) {
        break;
      }
      decimals++;
    }
    return decimals;
  }

  /** A count with its thousands set apart by commas, in every locale. */
  public static String count(long value) {
    return grouped(Long.toString(value), 0);
  }

  /** A real with a fixed number of decimals, in every locale. */
  public static String fixed(double value, int decimals) {
    String text = String.format(Locale.ROOT, "%." + decimals + "f", value);
    return text.startsWith("-0") && Double.parseDouble(text) == 0 ? text.substring(1) : text;
  }

  /** A count and its noun, such as {@code 1 gate} or {@code 1,024 gates}. */
  public static String counted(long count, String one, String many) {
    return count(count) + " " + (count == 1 ? one : many);
  }

  private static String grouped(String plain, int decimals) {
    StringBuilder text = new StringBuilder(plain);
    int whole = text.length() - (decimals == 0 ? 0 : decimals + 1);
    for (int at = whole - 3; at > (text.charAt(0) == '-' ? 1 : 0); at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }
}
