package dev.gatewright.io.internal;

import java.nio.file.Path;
import java.util.Locale;

/** The parts of a file's name, with a last {@code .gz} set aside. */
public final class FileNames {
  private static final String GZIP = ".gz";

  private FileNames() {}

  public static boolean isGzipped(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(GZIP);
  }

  /** What follows the last dot, in lower case; empty if there is no dot. */
  public static String extension(Path file) {
    String name = unzipped(file);
    int dot = name.lastIndexOf('.');
    return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  /** The name without folder and extension. */
  public static String stem(Path file) {
    String name = unzipped(file);
    int dot = name.lastIndexOf('.');
    return dot <= 0 ? name : name.substring(0, dot);
  }

  private static String unzipped(Path file) {
    String name = String.valueOf(file.getFileName());
    return isGzipped(file) ? name.substring(0, name.length() - GZIP.length()) : name;
  }
}
