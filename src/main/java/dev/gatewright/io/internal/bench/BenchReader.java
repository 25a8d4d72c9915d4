package dev.gatewright.io.internal.bench;

import dev.gatewright.io.internal.Characters;
import dev.gatewright.io.internal.FileNames;
import dev.gatewright.io.internal.NetlistReader;
import dev.gatewright.io.internal.Source;
import dev.gatewright.io.internal.link.Definitions;
import java.io.IOException;

/** Reads {@code .bench} files: those of the ISCAS and ITC benchmarks, and those that ABC writes. */
public final class BenchReader implements NetlistReader {
  @Override
  public boolean recognizes(String start) {
    return NetlistReader.afterComments(start).matches("(?is)(INPUT|OUTPUT)\\s*\\(.*");
  }

  @Override
  public void read(Source source, Definitions into) throws IOException {
    Characters in = new Characters(source.text(), source.name());
    BenchModule module = new BenchModule(FileNames.stem(source.path()), source.name());
    int line = in.line();
    for (String text = in.readLine(); text != null; text = in.readLine()) {
      String statement = text.contains("#") ? text.substring(0, text.indexOf('#')) : text;
      if (!statement.chars().allMatch(Characters::isBlank)) {
        module.take(statement, line);
      }
      line = in.line();
    }
    into.add(module.finish());
  }
}
