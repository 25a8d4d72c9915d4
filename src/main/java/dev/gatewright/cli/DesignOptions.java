package dev.gatewright.cli;

import dev.gatewright.InputException;
import dev.gatewright.designs.Catalogue;
import dev.gatewright.designs.Design;
import dev.gatewright.internal.Choices;
import dev.gatewright.netlist.Netlist;
import java.io.File;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;

/** Turns a command's DESIGN argument into a design, whether it names a file or an entry. */
final class DesignOptions {
  static final String DESCRIPTION =
      "A netlist file, or a catalogue entry such as rsqrt or mul:width=16,arch=dadda.";

  @Mixin ImportOptions imports = new ImportOptions();
  @Mixin TechnologyOptions technology = new TechnologyOptions();

  /** The design, in the library's cells if there is a library. */
  Design load(String argument, Consumer<String> warnings) {
    Design design = loadUnmapped(argument, warnings);
    return design.withNetlist(technology.map(design.netlist()));
  }

  private Design loadUnmapped(String argument, Consumer<String> warnings) {
    String entry = argument.split(":", 2)[0];
    // No entry has a dot or a slash in its name, and most files do: they skip the catalogue.
    boolean pathLike = entry.contains(".") || entry.contains("/") || argument.contains("\\");
    File file = new File(argument);
    if (!pathLike && Catalogue.names().contains(entry)) {
      return Catalogue.build(argument);
    } else if (!pathLike && !file.exists()) {
      throw new InputException(
          "unknown design '"
              + entry
              + "'; give a netlist file or one of: "
              + Choices.list(Catalogue.names()));
    }
    Netlist netlist = imports.read(file.toPath(), technology.library(), warnings);
    return Design.of(netlist).withName(argument);
  }
}
