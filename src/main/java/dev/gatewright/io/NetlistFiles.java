package dev.gatewright.io;

import dev.gatewright.InputException;
import dev.gatewright.internal.InputFiles;
import dev.gatewright.io.internal.Source;
import dev.gatewright.io.internal.link.Definitions;
import dev.gatewright.netlist.Netlist;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads and writes netlist files in any {@link Format}.
 *
 * <pre>{@code
 * Netlist adder = NetlistFiles.read(Path.of("adder.blif"));
 * NetlistFiles.write(adder, Path.of("adder.v"));
 * }</pre>
 *
 * <p>Every fault in a file, and every failure to read or write one, is an {@link InputException}.
 */
public final class NetlistFiles {
  private NetlistFiles() {}

  /** Reads a file with the default options. */
  public static Netlist read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /** Reads a file, gzipped or not. Its modules become the blocks of one flat netlist. */
  public static Netlist read(Path file, ReadOptions options) {
    List<Path> files = new ArrayList<>(List.of(file));
    files.addAll(options.sources());
    Definitions definitions = new Definitions(options.warnings());
    for (Path each : files) {
      try (Source source = Source.open(each)) {
        Format format = options.format().isPresent() ? options.format().get() : Format.of(source);
        format.reader().read(source, definitions);
      } catch (IOException e) {
        throw InputFiles.unreadable(each, e);
      }
    }
    return definitions.link(file.toString(), options.top().orElse(null), options.library());
  }
}
