package dev.gatewright.io;

import dev.gatewright.InputException;
import dev.gatewright.internal.InputFiles;
import dev.gatewright.internal.OutputFiles;
import dev.gatewright.io.internal.FileNames;
import dev.gatewright.io.internal.NeedsSynthesis;
import dev.gatewright.io.internal.NetlistWriter;
import dev.gatewright.io.internal.Source;
import dev.gatewright.io.internal.link.Definitions;
import dev.gatewright.netlist.Netlist;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPOutputStream;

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
        Format format =
            options.format().isPresent() ? options.format().get() : Format.toRead(source);
        format.reader(each).read(source, definitions);
      } catch (NeedsSynthesis e) {
        throw new InputException(e.getMessage() + " is not structural Verilog", e);
      } catch (IOException e) {
        throw InputFiles.unreadable(each, e);
      }
    }
    return definitions.link(file.toString(), options.top().orElse(null), options.library());
  }

  /** Writes a file with the default options. */
  public static void write(Netlist netlist, Path file) {
    write(netlist, file, WriteOptions.defaults());
  }

  /** Writes a file, gzipped if its name ends in {@code .gz}. It is replaced whole or left alone. */
  public static void write(Netlist netlist, Path file, WriteOptions options) {
    NetlistWriter writer = options.format(file).writer(file);
    save(file, out -> writer.write(options.export(netlist), out));
  }

  private static void save(Path file, OutputFiles.Content<OutputStream> content) {
    OutputFiles.writeBytes(
        file,
        out -> {
          if (FileNames.isGzipped(file)) {
            GZIPOutputStream packed = new GZIPOutputStream(out, 1 << 16);
            content.writeTo(packed);
            packed.finish();
          } else {
            content.writeTo(out);
          }
        });
  }
}
