package dev.gatewright.io.internal.verilog;

import dev.gatewright.io.internal.Characters;
import dev.gatewright.io.internal.NeedsSynthesis;
import dev.gatewright.io.internal.NetlistReader;
import dev.gatewright.io.internal.Source;
import dev.gatewright.io.internal.link.Definition;
import dev.gatewright.io.internal.link.Definitions;
import dev.gatewright.io.internal.link.Direction;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads structural Verilog, and throws {@link NeedsSynthesis} at anything more. */
public final class VerilogReader implements NetlistReader {
  @Override
  public boolean recognizes(String start) {
    String text = start.stripLeading();
    return Stream.of("module", "//", "/*", "(*", "`").anyMatch(text::startsWith)
        && Pattern.compile("\\bmodule\\s").matcher(text).find();
  }

  @Override
  public void read(Source source, Definitions into) throws IOException {
    Tokens tokens = new Tokens(new Characters(source.text(), source.name()));
    Gates gates = new Gates(tokens);
    while (tokens.kind() != Tokens.Kind.END) {
      int line = tokens.line();
      boolean isTop = tokens.attribute("top") != null;
      boolean isBlackBox = tokens.attribute("blackbox") != null;
      tokens.expect("module");
      Definition module = new Definition(tokens.name(), source.name(), line);
      Consumer<String> warnings = text -> into.warn(source.name(), tokens.line(), text);
      new ModuleParser(tokens, module, gates, warnings).parse();
      if (isBlackBox || (module.size() == 0 && hasOutput(module))) {
        module.markBlackBox();
      } else if (isTop) {
        module.markTop();
      }
      into.add(module);
    }
  }

  private static boolean hasOutput(Definition module) {
    return module.ports().stream().anyMatch(port -> port.direction() == Direction.OUTPUT);
  }
}
