package dev.gatewright.designs.internal.seed;

import static dev.gatewright.designs.internal.seed.SeedSource.binary;

import dev.gatewright.model.internal.seed.Table;

/** Writes a seed in Verilog-2001. */
final class SeedVerilog {
  /** Simulators try a case statement's items one by one, so a long table is nested. */
  private static final int MOST_CASE_BITS = 8;

  private final SeedSource source;
  private final Registers registers;
  private final Table table;
  private final int inputWidth;
  private final int outputWidth;
  private final StringBuilder text = new StringBuilder();

  SeedVerilog(SeedSource source) {
    this.source = source;
    registers = source.registers();
    table = source.table();
    inputWidth = source.seed().n();
    outputWidth = source.seed().outputFormat().width();
  }

  String text() {
    line(source.heading("//"));
    line("module seed (");
    if (registers != Registers.NONE) {
      line("  input wire clk,");
    }
    line("  input wire " + range(inputWidth) + " x,");
    line("  output wire " + range(outputWidth) + " r\n);");
    line(
        "  function " + range(table.width()) + " lookup(input " + range(inputWidth) + " address);");
    cases("    ", 0, inputWidth);
    line("  endfunction\n");
    sum(registers.atInput() ? register("x_reg", inputWidth, "x") : "x");
    String result = registers.atOutput() ? register("r_reg", outputWidth, "sum") : "sum";
    line("  assign r = " + result + ";\nendmodule");
    return text.toString();
  }

  /** Decodes the low {@code bits} of the addresses from {@code first} on. */
  private void cases(String indent, int first, int bits) {
    int rest = bits > MOST_CASE_BITS ? MOST_CASE_BITS : 0;
    String field = bits == inputWidth && rest == 0 ? "" : "[" + (bits - 1) + ":" + rest + "]";
    line(indent + "case (address" + field + ")");
    for (int item = 0; item < 1 << (bits - rest); item++) {
      String label = indent + "  " + literal(binary(item, bits - rest)) + ":";
      if (rest > 0) {
        line(label);
        cases(indent + "    ", first + (item << rest), rest);
      } else {
        long word = table.word(first + item);
        line(label + " lookup = " + literal(binary(word, table.width())) + "; // " + word);
      }
    }
    line(indent + "endcase");
  }

  private void sum(String address) {
    String below = source.bitsBelow().isEmpty() ? "" : ", " + literal(source.bitsBelow());
    String linear = "{" + literal(source.bitsAbove()) + ", ~" + address + below + "}";
    String fill =
        source.offsets() == Offsets.POSITIVE ? "1'b0" : "offset[" + (table.width() - 1) + "]";
    String extended = "{{" + (outputWidth - table.width()) + "{" + fill + "}}, offset}";
    wire("offset", table.width(), "lookup(" + address + ")");
    line("  // " + source.linearComment());
    wire("linear", outputWidth, linear);
    String one = outputWidth + "'d1";
    wire("sum", outputWidth, "linear " + source.operator() + " " + extended + " + " + one);
  }

  private String register(String name, int width, String data) {
    line("  reg " + range(width) + " " + name + " = " + width + "'d0;");
    line("  always @(posedge clk) " + name + " <= " + data + ";");
    return name;
  }

  private void wire(String name, int width, String value) {
    line("  wire " + range(width) + " " + name + " = " + value + ";");
  }

  private void line(String line) {
    text.append(line).append('\n');
  }

  private static String range(int width) {
    return "[" + (width - 1) + ":0]";
  }

  private static String literal(String bits) {
    return bits.length() + "'b" + bits;
  }
}
