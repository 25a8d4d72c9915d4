package dev.gatewright.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a standard stream is connected to. Where the system does not tell, it is neither. */
enum StreamKind {
  PIPE(0x1000),
  TERMINAL(0x2000);

  private static final int FILE_TYPE_BITS = 0xf000;

  private final int fileType;

  StreamKind(int fileType) {
    this.fileType = fileType;
  }

  /** Whether a device such as {@code /dev/stdout} is of this kind. */
  boolean describes(String device) {
    try {
      int mode = (Integer) Files.getAttribute(Path.of(device), "unix:mode");
      return (mode & FILE_TYPE_BITS) == fileType;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }
}
