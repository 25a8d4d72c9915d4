package dev.gatewright.tech;

import dev.gatewright.testing.External;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What OpenSTA finds for a mapped Verilog file: the slack at each end point, by name. */
record OpenSta(Map<String, Double> setup, Map<String, Double> hold) {
  private static final Pattern END =
      Pattern.compile("(?m)^(\\S+) \\(\\S+\\)\\s+\\S+\\s+\\S+\\s+(\\S+) \\((?:MET|VIOLATED)\\)");

  /** An empty {@code clock} means that the design has no clock port. */
  record Conditions(String clock, double period, double inputSlew, double outputLoad) {}

  static OpenSta run(Path folder, Path library, Path verilog, String top, Conditions conditions)
      throws IOException {
    String script =
        """
        read_liberty {%s}
        read_verilog {%s}
        link_design %s
        set clock {%s}
        create_clock -name ideal -period %s {*}[expr {$clock eq "" ? "" : [get_ports $clock]}]
        foreach port [all_inputs] {
          if {[get_name $port] ne $clock} { set_input_delay 0 -clock ideal $port }
        }
        set_output_delay 0 -clock ideal [all_outputs]
        set_input_transition %s [all_inputs]
        set_load %s [all_outputs]
        report_checks -format end -digits 5 -group_count 100000
        puts EARLY
        report_checks -format end -digits 5 -group_count 100000 -path_delay min
        exit
        """
            .formatted(
                library,
                verilog,
                top,
                conditions.clock(),
                conditions.period(),
                conditions.inputSlew(),
                conditions.outputLoad());
    Files.writeString(folder.resolve("timing.tcl"), script);
    String printed = External.run(folder, "sta", "-no_splash", "-no_init", "timing.tcl");
    int early = printed.indexOf("EARLY");
    Map<String, Double> hold = slacks(printed.substring(early));
    hold.keySet().removeIf(end -> !end.contains("/"));
    return new OpenSta(slacks(printed.substring(0, early)), hold);
  }

  static double least(Map<String, Double> slacks) {
    return slacks.values().stream().mapToDouble(slack -> slack).min().orElseThrow();
  }

  private static Map<String, Double> slacks(String report) {
    Map<String, Double> slacks = new LinkedHashMap<>();
    for (Matcher end = END.matcher(report); end.find(); ) {
      slacks.merge(end.group(1).replace("\\", ""), Double.parseDouble(end.group(2)), Math::min);
    }
    return slacks;
  }
}
