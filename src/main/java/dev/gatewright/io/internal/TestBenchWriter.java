package dev.gatewright.io.internal;

import dev.gatewright.io.TestBench;
import dev.gatewright.io.internal.export.Export;
import java.io.IOException;
import java.io.OutputStream;

/** A writer for a language that can also run vectors. */
public interface TestBenchWriter extends NetlistWriter {
  /** Writes a bench for the file that {@link #write} makes of the same export. */
  void writeTestBench(Export export, TestBench bench, OutputStream out) throws IOException;
}
