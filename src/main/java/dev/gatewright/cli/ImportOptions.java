package dev.gatewright.cli;

import dev.gatewright.io.NetlistFiles;
import dev.gatewright.io.ReadOptions;
import dev.gatewright.netlist.CellLibrary;
import dev.gatewright.netlist.Netlist;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a netlist file is read. */
final class ImportOptions {
  @Option(
      names = "--top",
      paramLabel = "NAME",
      description = "The top module (default: the first that nothing instantiates).")
  private @Nullable String top;

  @Option(
      names = "--source",
      paramLabel = "FILE",
      description = "Another file of the design; repeat it for more.")
  private List<File> sources = new ArrayList<>();

  Netlist read(Path file, CellLibrary library, Consumer<String> warnings) {
    List<Path> more = new ArrayList<>();
    for (File source : sources) {
      more.add(source.toPath());
    }
    ReadOptions options =
        ReadOptions.defaults().withLibrary(library).withWarnings(warnings).withSources(more);
    return NetlistFiles.read(file, top == null ? options : options.withTop(top));
  }
}
