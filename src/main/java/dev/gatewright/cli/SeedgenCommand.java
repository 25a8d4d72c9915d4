package dev.gatewright.cli;

import dev.gatewright.InputException;
import dev.gatewright.designs.internal.seed.Offsets;
import dev.gatewright.designs.internal.seed.Registers;
import dev.gatewright.designs.internal.seed.SeedSource;
import dev.gatewright.internal.OutputFiles;
import dev.gatewright.model.internal.seed.Seed;
import dev.gatewright.model.internal.seed.SeedFunction;
import dev.gatewright.model.internal.seed.Table;
import dev.gatewright.report.Figures;
import dev.gatewright.report.Report;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The generator of the seed paper, with its flags and its defaults. */
@Command(
    description = "Write a seed for 1/x or 1/sqrt(x) as VHDL or Verilog.",
    footer = {
      "%nExamples:",
      "  gatewright seedgen -f r -n 3",
      "  gatewright seedgen -f s -n 8 -r b -o n --output seed.v"
    })
final class SeedgenCommand extends Subcommand {
  @Option(
      names = "-f",
      required = true,
      paramLabel = "r|s",
      description = "The function: r for 1/x, s for 1/sqrt(x).")
  private String function = "";

  @Option(names = "-n", required = true, paramLabel = "N", description = "Input bits, 2..16.")
  private int inputBits;

  @Option(
      names = "-g",
      paramLabel = "G",
      description = "Guard bits: 1..4 for 1/x, 2..4 for 1/sqrt(x) (default: the fewest).")
  private @Nullable Integer guardBits;

  @Option(
      names = "-o",
      paramLabel = "n",
      description = "Store negative offsets and add them (default: subtract positive ones).")
  private @Nullable String optimization;

  @Option(
      names = "-r",
      paramLabel = "i|o|b",
      description = "Registers at the input, the output or both (default: none).")
  private @Nullable String registers;

  @Option(names = "--verilog", description = "Write Verilog instead of VHDL.")
  private boolean verilog;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Write to a file instead of standard output; .v or .sv implies --verilog.")
  private @Nullable Path output;

  @Override
  Report run() {
    SeedSource source = new SeedSource(seed(), offsets(), registers());
    boolean inVerilog = inVerilog();
    String text = inVerilog ? source.verilog() : source.vhdl();
    Table table = source.table();
    Report report =
        new Report()
            .put("design", source.entry())
            .put("language", inVerilog ? "verilog" : "vhdl")
            .put("table_words", source.seed().inputCount())
            .put("table_width", table.width())
            .put("latency", source.registers().latency());
    if (output == null) {
      return report.put("source", text).line(text.stripTrailing());
    }
    OutputFiles.writeText(output, out -> out.write(text));
    String size = Figures.count(source.seed().inputCount()) + " x " + table.width() + " bits";
    return report
        .put("file", output.toString())
        .line("Wrote " + output + ", with a table of " + size + ".")
        .line("The same circuit as gates: " + source.entry());
  }

  private Seed seed() {
    SeedFunction f =
        switch (function) {
          case "r" -> SeedFunction.RECIP;
          case "s" -> SeedFunction.RSQRT;
          default -> throw invalid("-f", function, "r for 1/x, s for 1/sqrt(x)");
        };
    return new Seed(f, inputBits, guardBits == null ? f.leastGuardBits() : guardBits);
  }

  private Offsets offsets() {
    if (optimization != null && !optimization.equals("n")) {
      throw invalid("-o", optimization, "n for negative offsets. To name a file, use --output");
    }
    return optimization == null ? Offsets.POSITIVE : Offsets.NEGATIVE;
  }

  private Registers registers() {
    if (registers == null) {
      return Registers.NONE;
    }
    return switch (registers) {
      case "i" -> Registers.INPUT;
      case "o" -> Registers.OUTPUT;
      case "b" -> Registers.BOTH;
      default -> throw invalid("-r", registers, "i for input, o for output, b for both");
    };
  }

  private boolean inVerilog() {
    String name = output == null ? "" : output.toString().toLowerCase(Locale.ROOT);
    if (verilog && (name.endsWith(".vhd") || name.endsWith(".vhdl"))) {
      throw new InputException(output + " is named as VHDL; drop --verilog, or end it in .v");
    }
    return verilog || name.endsWith(".v") || name.endsWith(".sv");
  }

  private static InputException invalid(String flag, String value, String valid) {
    return new InputException(flag + " cannot be '" + value + "'; valid: " + valid);
  }
}
