package dev.gatewright.io.internal.vhdl;

import dev.gatewright.io.internal.export.Spelling;
import dev.gatewright.netlist.Port;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Names in VHDL, which ignores letter case. Nearly any name can be kept, as an extended one. */
final class VhdlSpelling implements Spelling {
  private static final Pattern BASIC = Pattern.compile("(?!.*__)[A-Za-z]\\w*(?<!_)");

  /** The reserved words, and the names that the written files rely on. */
  private static final Set<String> RESERVED =
      Set.of(
          """
          abs access after alias all and architecture array assert assume assume_guarantee \
          attribute begin block body buffer bus case component configuration constant context \
          cover default disconnect downto else elsif end entity exit fairness file for force \
          function generate generic group guarded if impure in inertial inherit inout is label \
          library linkage literal loop map mod nand new next nor not null of on open or others out \
          package parameter port postponed procedure process property protected pure range record \
          register reject release rem report restrict restrict_guarantee return rol ror select \
          sequence severity shared signal sla sll sra srl strong subtype then to transport type \
          unaffected units until use variable vmode vprop vunit wait when while with xnor xor \
          choose falling_edge ieee ns rising_edge std std_logic std_logic_vector work\
          """
              .split(" "));

  @Override
  public String legal(String name) {
    return Spelling.keeping(name, c -> c >= ' ' && c <= '~');
  }

  @Override
  public String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** A legal name as it stands in a file. */
  static String identifier(String name) {
    boolean basic =
        BASIC.matcher(name).matches() && !RESERVED.contains(name.toLowerCase(Locale.ROOT));
    return basic ? name : "\\" + name.replace("\\", "\\\\") + "\\";
  }

  /** One bit of a port, as it stands in a file. */
  static String select(Port port, int bit) {
    String name = identifier(port.name());
    return port.indices().isEmpty() ? name : name + "(" + index(port, bit) + ")";
  }

  static String type(Port port) {
    if (port.indices().isEmpty()) {
      return "std_logic";
    }
    int left = index(port, port.width() - 1);
    int right = index(port, 0);
    return "std_logic_vector(" + left + (left < right ? " to " : " downto ") + right + ")";
  }

  /** A vector cannot have a negative index, so such a port is numbered afresh. */
  private static int index(Port port, int bit) {
    List<Integer> indices = port.indices();
    return indices.get(0) < 0 || indices.get(indices.size() - 1) < 0 ? bit : indices.get(bit);
  }
}
