package dev.gatewright.sim.internal.vectors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Compares rows with their expected values, and keeps the count. */
public final class Grader {
  /** One output of one row that is not as expected. */
  public record Mismatch(long line, String port, String expected, String actual) {
    @Override
    public String toString() {
      return port + " is " + actual + ", expected " + expected;
    }
  }

  private final PortBits outputs;
  private final Radix radix;
  private final byte[] nothingExpected;
  private long rows;
  private long checked;
  private long failed;
  private boolean sawUnknown;

  public Grader(RowShape shape, Radix radix) {
    outputs = shape.outputs();
    this.radix = radix;
    nothingExpected = new Row(shape).expected;
  }

  /** Counts a row, and returns what is wrong with it. */
  public List<Mismatch> grade(Row row) {
    rows++;
    sawUnknown = sawUnknown || !Row.isKnown(row.outputs);
    if (Arrays.equals(row.expected, nothingExpected)) {
      return List.of();
    }
    checked++;
    List<Mismatch> mismatches = new ArrayList<>();
    for (int port = 0; port < outputs.ports().size(); port++) {
      if (!matches(row, outputs.offset(port), outputs.offset(port + 1))) {
        mismatches.add(describe(row, port));
      }
    }
    failed += mismatches.isEmpty() ? 0 : 1;
    return mismatches;
  }

  public long rows() {
    return rows;
  }

  /** The rows with at least one expected value. */
  public long checked() {
    return checked;
  }

  public long failed() {
    return failed;
  }

  /** Whether any output was x or z. */
  public boolean sawUnknown() {
    return sawUnknown;
  }

  private Mismatch describe(Row row, int port) {
    boolean alike =
        radix.text(outputs, port, row.expected).equals(radix.text(outputs, port, row.outputs));
    boolean inPart = isPartlyChecked(row, outputs.offset(port), outputs.offset(port + 1));
    Radix asWritten =
        radix == Radix.DEC && row.negative[outputs.offset(port)] ? Radix.SIGNED : radix;
    Radix telling = alike || inPart ? Radix.BIN : asWritten;
    return new Mismatch(
        row.line,
        outputs.ports().get(port).name(),
        telling.text(outputs, port, row.expected),
        telling.text(outputs, port, row.outputs));
  }

  private static boolean isPartlyChecked(Row row, int from, int to) {
    for (int bit = from; bit < to; bit++) {
      if (row.expected[bit] == Row.UNCHECKED) {
        return true;
      }
    }
    return false;
  }

  private static boolean matches(Row row, int from, int to) {
    if (row.expected[from] == Row.NOT_A_NUMBER) {
      return !Row.isKnown(row.outputs, from, to);
    }
    for (int bit = from; bit < to; bit++) {
      if (row.expected[bit] != Row.UNCHECKED && row.expected[bit] != row.outputs[bit]) {
        return false;
      }
    }
    return true;
  }
}
