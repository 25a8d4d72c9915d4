package dev.gatewright.io.internal.verilog;

import static dev.gatewright.io.internal.verilog.VerilogSpelling.identifier;

import dev.gatewright.io.internal.export.BenchPlan;
import dev.gatewright.io.internal.export.Lines;
import dev.gatewright.io.internal.link.DeclaredPort;
import dev.gatewright.io.internal.link.Direction;
import dev.gatewright.netlist.Port;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes a test bench that prints PASS, or prints each mismatch and ends in {@code $fatal}. */
final class VerilogBench {
  private final BenchPlan plan;
  private final Lines out;

  /** The bench's own name for each port, so that no port's name can clash with its variables. */
  private final Map<String, String> signals = new HashMap<>();

  VerilogBench(BenchPlan plan, Lines out) {
    this.plan = plan;
    this.out = out;
  }

  void write() throws IOException {
    // Verilog-2005 may take a clock's first 0 for a falling edge; later versions do not.
    out.add("// Compile as SystemVerilog, as in: iverilog -g2012");
    out.add("module " + identifier(plan.module() + "_tb") + ";");
    writeDesign();
    out.add("  integer step = 0, failures = 0, position;");
    out.add("  reg wrong;");
    writeTask();
    out.add("  initial begin");
    for (String row : plan.rows()) {
      out.add("    run(" + row.length() + "'b" + row + ");");
    }
    out.add(
        """
            if (failures != 0) $fatal(1, "FAIL: %0d mismatches in %0d vectors", failures, step);
            $display("PASS: %0d vectors", step);
            $finish;
          end
        endmodule\
        """);
  }

  private void writeDesign() throws IOException {
    List<String> connections = new ArrayList<>();
    for (DeclaredPort declared : plan.names().ports()) {
      Port port = declared.port();
      signals.put(port.name(), "p" + signals.size() + "_" + port.name().replaceAll("\\W", "_"));
      String sized = "[" + (port.width() - 1) + ":0] " + signal(port);
      if (declared.direction() == Direction.OUTPUT) {
        out.add("  wire " + sized + ";");
      } else {
        boolean isClock = plan.pulsed().contains(port);
        out.add("  reg " + sized + "_in" + (isClock ? " = 0;" : ";"));
        out.add("  wire " + sized + " = " + signal(port) + "_in;");
      }
      connections.add("." + identifier(port.name()) + "(" + signal(port) + ")");
    }
    out.addList("  " + identifier(plan.module()) + " dut (", connections, ",", "\n    ", ");");
  }

  private void writeTask() throws IOException {
    String pause = "      #" + plan.pause() + ";";
    out.add("  task run(input [" + (plan.width() - 1) + ":0] row);");
    out.add("    begin");
    out.add("      step = step + 1;");
    for (boolean clocks : List.of(false, true)) {
      for (BenchPlan.Field field : plan.inputs(clocks)) {
        out.add("      " + signal(field.port()) + "_in = " + slice(field) + ";");
      }
      if (!clocks || !plan.inputs(true).isEmpty()) {
        out.add(pause);
      }
    }
    for (BenchPlan.Field field : plan.outputs()) {
      writeCheck(field);
    }
    for (int level = 1; level >= 0 && !plan.pulsed().isEmpty(); level--) {
      for (Port clock : plan.pulsed()) {
        out.add("      " + signal(clock) + "_in = " + level + ";");
      }
      out.add(pause);
    }
    out.add("    end");
    out.add("  endtask");
  }

  private void writeCheck(BenchPlan.Field field) throws IOException {
    String actual = signal(field.port());
    String expected = "row[" + field.low() + " + position]";
    String label = field.port().name().replace("\\", "\\\\");
    out.add("      wrong = 0;");
    out.add(
        "      for (position = 0; position < "
            + field.port().width()
            + "; position = position + 1)");
    out.add(
        "        if ("
            + expected
            + " !== 1'bx && "
            + expected
            + " !== "
            + actual
            + "[position]) wrong = 1;");
    out.add("      failures = failures + wrong;");
    out.add("      if (wrong) $display(\"vector %0d: %s is %b, expected %b\",");
    out.add("          step, \"" + label + "\", " + actual + ", " + slice(field) + ");");
  }

  private static String slice(BenchPlan.Field field) {
    return "row[" + field.high() + ":" + field.low() + "]";
  }

  private String signal(Port port) {
    return Objects.requireNonNull(signals.get(port.name()));
  }
}
