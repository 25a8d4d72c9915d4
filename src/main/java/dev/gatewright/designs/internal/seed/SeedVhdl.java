package dev.gatewright.designs.internal.seed;

import static dev.gatewright.designs.internal.seed.SeedSource.binary;

import dev.gatewright.model.internal.seed.Table;

/** Writes a seed in VHDL-93 with only the standard IEEE packages. */
final class SeedVhdl {
  private final SeedSource source;
  private final Registers registers;
  private final Table table;
  private final int inputWidth;
  private final int outputWidth;
  private final String address;
  private final StringBuilder text = new StringBuilder();

  SeedVhdl(SeedSource source) {
    this.source = source;
    registers = source.registers();
    table = source.table();
    inputWidth = source.seed().n();
    outputWidth = source.seed().outputFormat().width();
    address = registers.atInput() ? "x_reg" : "x";
  }

  String text() {
    line(source.heading("--"));
    line("library ieee;\nuse ieee.std_logic_1164.all;\nuse ieee.numeric_std.all;\n");
    entity();
    line("architecture table_and_adder of seed is");
    signals();
    line("begin");
    table();
    sum();
    if (registers != Registers.NONE) {
      process();
    }
    line("  r <= " + (registers.atOutput() ? "r_reg" : "std_logic_vector(sum)") + ";");
    line("end architecture table_and_adder;");
    return text.toString();
  }

  private void entity() {
    line("entity seed is\n  port (");
    if (registers != Registers.NONE) {
      line("    clk : in std_logic;");
    }
    line("    x : in std_logic_vector" + range(inputWidth) + ";");
    line("    r : out std_logic_vector" + range(outputWidth));
    line("  );\nend entity seed;\n");
  }

  private void signals() {
    String cleared = " := (others => '0');";
    if (registers.atInput()) {
      line("  signal x_reg : std_logic_vector" + range(inputWidth) + cleared);
    }
    String type = source.offsets() == Offsets.POSITIVE ? "unsigned" : "signed";
    line("  signal offset : " + type + range(table.width()) + ";");
    line("  signal linear, sum : unsigned" + range(outputWidth) + ";");
    if (registers.atOutput()) {
      line("  signal r_reg : std_logic_vector" + range(outputWidth) + cleared);
    }
  }

  private void table() {
    line("  with " + address + " select offset <=");
    int last = source.seed().inputCount() - 1;
    for (int input = 0; input <= last; input++) {
      String choice = input < last ? quoted(binary(input, inputWidth)) + "," : "others;";
      long word = table.word(input);
      line("    " + quoted(binary(word, table.width())) + " when " + choice + " -- " + word);
    }
  }

  private void sum() {
    String below = source.bitsBelow().isEmpty() ? "" : " & " + quoted(source.bitsBelow());
    String offset =
        source.offsets() == Offsets.POSITIVE
            ? "offset"
            : "unsigned(resize(offset, " + outputWidth + "))";
    line("\n  -- " + source.linearComment());
    line(
        "  linear <= "
            + quoted(source.bitsAbove())
            + " & unsigned(not "
            + address
            + ")"
            + below
            + ";");
    line("  sum <= linear " + source.operator() + " " + offset + " + 1;");
  }

  private void process() {
    line("\n  process (clk)\n  begin\n    if rising_edge(clk) then");
    if (registers.atInput()) {
      line("      x_reg <= x;");
    }
    if (registers.atOutput()) {
      line("      r_reg <= std_logic_vector(sum);");
    }
    line("    end if;\n  end process;\n");
  }

  private void line(String line) {
    text.append(line).append('\n');
  }

  private static String range(int width) {
    return "(" + (width - 1) + " downto 0)";
  }

  private static String quoted(String bits) {
    return '"' + bits + '"';
  }
}
