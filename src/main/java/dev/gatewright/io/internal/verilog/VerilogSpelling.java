package dev.gatewright.io.internal.verilog;

import dev.gatewright.io.internal.export.Spelling;
import dev.gatewright.netlist.Port;
import java.util.List;
import java.util.Set;

/** Names in Verilog. Nearly any name can be kept, as an escaped identifier. */
final class VerilogSpelling implements Spelling {
  /** SystemVerilog's words are here too, since many tools read every file as that. */
  private static final Set<String> KEYWORDS =
      Set.of(
          """
          accept_on alias always always_comb always_ff always_latch and assert assign assume \
          automatic before begin bind bins binsof bit bool break buf bufif0 bufif1 byte case casex \
          casez cell chandle checker class clocking cmos config const constraint context continue \
          cover covergroup coverpoint cross deassign default defparam design disable dist do edge \
          else end endcase endchecker endclass endclocking endconfig endfunction endgenerate \
          endgroup endinterface endmodule endpackage endprimitive endprogram endproperty \
          endsequence endspecify endtable endtask enum event eventually expect export extends \
          extern final first_match for force foreach forever fork forkjoin function generate \
          genvar global highz0 highz1 if iff ifnone ignore_bins illegal_bins implements implies \
          import incdir include initial inout input inside instance int integer interconnect \
          interface intersect join join_any join_none large let liblist library local localparam \
          logic longint macromodule matches medium modport module nand negedge nettype new \
          nexttime nmos nor noshowcancelled not notif0 notif1 null or output package packed \
          parameter pmos posedge primitive priority program property protected pull0 pull1 \
          pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase \
          randsequence rcmos real realtime ref reg reject_on release repeat restrict return rnmos \
          rpmos rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with \
          scalared sequence shortint shortreal showcancelled signed small soft solve specify \
          specparam static string strong strong0 strong1 struct super supply0 supply1 \
          sync_accept_on sync_reject_on table tagged task this throughout time timeprecision \
          timeunit tran tranif0 tranif1 tri tri0 tri1 triand trior trireg type typedef union \
          unique unique0 unsigned until until_with untyped use uwire var vectored virtual void \
          wait wait_order wand weak weak0 weak1 while wildcard wire with within wone wor wreal \
          xnor xor\
          """
              .split(" "));

  /** Preprocessors look for macros, strings and comments even inside an escaped name. */
  @Override
  public String legal(String name) {
    return Spelling.keeping(name, c -> c > ' ' && c <= '~' && c != '`' && c != '"')
        .replace("/*", "/_")
        .replace("//", "/_");
  }

  /** A legal name as it stands in a file. */
  static String identifier(String name) {
    boolean plain = isWordStart(name.charAt(0)) && !KEYWORDS.contains(name);
    for (int at = 1; plain && at < name.length(); at++) {
      plain = isWordPart(name.charAt(at));
    }
    return plain ? name : "\\" + name + " ";
  }

  /** One bit of a port, as it stands in a file. */
  static String select(Port port, int bit) {
    String name = identifier(port.name());
    return port.indices().isEmpty() ? name : name + "[" + port.indices().get(bit) + "]";
  }

  /** A port's range and a space; empty if it has no indices. */
  static String range(Port port) {
    List<Integer> indices = port.indices();
    return indices.isEmpty()
        ? ""
        : "[" + indices.get(indices.size() - 1) + ":" + indices.get(0) + "] ";
  }

  static boolean isWordStart(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  }

  static boolean isWordPart(int c) {
    return isWordStart(c) || (c >= '0' && c <= '9') || c == '$';
  }
}
