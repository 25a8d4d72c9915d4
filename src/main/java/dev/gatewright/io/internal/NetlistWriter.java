package dev.gatewright.io.internal;

import dev.gatewright.io.internal.export.Export;
import java.io.IOException;
import java.io.OutputStream;

/** Writes one format. A writer keeps no state. */
public interface NetlistWriter {
  /** Writes a whole file, and leaves the stream open. */
  void write(Export export, OutputStream out) throws IOException;
}
