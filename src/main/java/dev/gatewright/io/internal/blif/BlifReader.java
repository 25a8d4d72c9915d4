package dev.gatewright.io.internal.blif;

import dev.gatewright.io.internal.NetlistReader;
import dev.gatewright.io.internal.Source;
import dev.gatewright.io.internal.link.Definitions;
import java.io.IOException;

/** Reads BLIF. */
public final class BlifReader implements NetlistReader {
  @Override
  public boolean recognizes(String start) {
    return NetlistReader.afterComments(start).startsWith(".");
  }

  @Override
  public void read(Source source, Definitions into) throws IOException {
    new BlifParser(source, into, 0).parse();
  }
}
