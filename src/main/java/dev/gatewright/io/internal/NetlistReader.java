package dev.gatewright.io.internal;

import dev.gatewright.io.internal.link.Definitions;
import java.io.IOException;

/** Parses one format. A reader keeps no state, and leaves hierarchy and wiring checks to others. */
public interface NetlistReader {
  /** Adds the modules that a file defines. */
  void read(Source source, Definitions into) throws IOException;
}
