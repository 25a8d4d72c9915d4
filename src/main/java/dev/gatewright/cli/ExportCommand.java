package dev.gatewright.cli;

import dev.gatewright.internal.Choices;
import dev.gatewright.io.Format;
import dev.gatewright.io.NetlistFiles;
import dev.gatewright.io.WriteOptions;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.report.Report;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Write a design as a netlist file, in the format that the extension names.",
    footer = {
      "%nExamples:",
      "  gatewright export rsqrt -o rsqrt.v",
      "  gatewright export rsqrt -o stage2.svg --block stage2 --critical-path",
      "  gatewright export mul:width=8 -o mul.blif --hierarchy"
    })
final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "DESIGN", description = DesignOptions.DESCRIPTION)
  String argument = "";

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The file: .blif or .v; add .gz to pack it.")
  Path output = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "The format, if the extension does not name it: blif, verilog.")
  @Nullable String format;

  @Option(names = "--hierarchy", description = "Write each block as a module of its own.")
  boolean hierarchy;

  @Option(
      names = "--gate-delay",
      paramLabel = "N",
      description = "In Verilog and VHDL, give each gate this delay.")
  int gateDelay;

  @Mixin DrawingOptions drawing = new DrawingOptions();
  @Mixin DesignOptions options = new DesignOptions();

  @Override
  Report run() {
    Netlist netlist = options.load(argument, this::warn).netlist();
    if (drawing.applyTo(output, format)) {
      return drawing.write(netlist, options.technology, output);
    }
    NetlistFiles.write(netlist, output, writeOptions());
    int gates = netlist.count(CellType.Kind.GATE);
    int registers = netlist.count(CellType.Kind.REGISTER);
    String counts = Report.count(gates) + " gates, " + Report.count(registers) + " registers";
    return new Report()
        .line("Wrote " + output + ": " + counts)
        .put("file", output.toString())
        .put("gates", gates)
        .put("registers", registers);
  }

  private WriteOptions writeOptions() {
    WriteOptions write =
        WriteOptions.defaults()
            .withLibrary(options.technology.library())
            .withGateDelay(gateDelay)
            .withWarnings(this::warn);
    write =
        format == null ? write : write.withFormat(Choices.parse(Format.class, "format", format));
    return hierarchy ? write.withHierarchy() : write;
  }
}
