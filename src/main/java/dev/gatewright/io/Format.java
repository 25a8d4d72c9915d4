package dev.gatewright.io;

import dev.gatewright.io.internal.FileNames;
import dev.gatewright.io.internal.NetlistReader;
import dev.gatewright.io.internal.Source;
import dev.gatewright.io.internal.blif.BlifReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The netlist formats. */
@SuppressWarnings("ImmutableEnumChecker") // Readers and writers keep no state.
public enum Format {
  /** BLIF, extended BLIF included. */
  BLIF(new BlifReader(), "blif", "eblif");

  private final NetlistReader reader;
  private final List<String> extensions;

  Format(NetlistReader reader, String... extensions) {
    this.reader = reader;
    this.extensions = List.of(extensions);
  }

  /** The format that a file's name shows, in any letter case and with or without {@code .gz}. */
  public static Optional<Format> of(Path file) {
    String extension = FileNames.extension(file);
    for (Format format : values()) {
      if (format.extensions.contains(extension)) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  static Format of(Source source) {
    return of(source.path()).orElse(BLIF);
  }

  NetlistReader reader() {
    return reader;
  }
}
