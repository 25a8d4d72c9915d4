package dev.gatewright.sim.internal.vectors;

import dev.gatewright.internal.Csv;
import dev.gatewright.netlist.Port;
import java.util.ArrayList;
import java.util.List;

/** Rows as CSV, inputs then outputs, which read back as a vector file. */
public final class CsvText {
  private CsvText() {}

  public static String header(RowShape shape) {
    List<String> headings = new ArrayList<>();
    for (PortBits side : List.of(shape.inputs(), shape.outputs())) {
      for (Port port : side.ports()) {
        headings.add(heading(port.name()));
      }
    }
    return String.join(",", headings);
  }

  /** Appends a row, with no line end. */
  public static void append(StringBuilder text, RowShape shape, Row row, Radix radix) {
    int start = text.length();
    append(text, shape.inputs(), row.inputs, radix);
    append(text, shape.outputs(), row.outputs, radix);
    text.setLength(Math.max(start, text.length() - 1));
  }

  private static void append(StringBuilder text, PortBits side, byte[] bits, Radix radix) {
    for (int port = 0; port < side.ports().size(); port++) {
      radix.append(text, side, port, bits);
      text.append(',');
    }
  }

  /** Spaces and semicolons are quoted too, since they may part the columns of a vector file. */
  private static String heading(String name) {
    String text = Csv.inert(name);
    return text.matches("(?s).*[,;\"\\s].*") ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
