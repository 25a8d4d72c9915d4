package dev.gatewright.io.internal.vhdl;

import static dev.gatewright.io.internal.vhdl.VhdlSpelling.identifier;

import dev.gatewright.io.internal.export.BenchPlan;
import dev.gatewright.io.internal.export.Lines;
import dev.gatewright.io.internal.link.DeclaredPort;
import dev.gatewright.netlist.Port;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Writes a test bench that reports PASS, or reports each mismatch and ends in a failure. */
final class VhdlBench {
  private static final String CHECKING =
      """
          variable step, failures : natural := 0;
          function image(bits : std_logic_vector) return string is
            constant plain : std_logic_vector(1 to bits'length) := bits;
            variable letters : string(plain'range);
          begin
            for i in plain'range loop letters(i) := std_logic'image(plain(i))(2); end loop;
            return letters;
          end function;
          procedure check(name : string; actual, expected : std_logic_vector) is
            constant got : std_logic_vector(expected'range) := actual;
          begin
            for i in expected'range loop
              if expected(i) /= 'X' and expected(i) /= got(i) then
                report "vector " & integer'image(step) & ": " & name & " is " & image(got)
                  & ", expected " & image(expected) severity error;
                failures := failures + 1;
                return;
              end if;
            end loop;
          end procedure;\
      """;

  private static final String VERDICT =
      """
          assert failures = 0 report "FAIL: " & integer'image(failures) & " mismatches in "
            & integer'image(step) & " vectors" severity failure;
          report "PASS: " & integer'image(step) & " vectors";
          wait;
        end process;
      end architecture;\
      """;

  private final BenchPlan plan;
  private final Lines out;

  /** The bench's own name for each port, so that no port's name can clash with its variables. */
  private final Map<String, String> signals = new HashMap<>();

  VhdlBench(BenchPlan plan, Lines out) {
    this.plan = plan;
    this.out = out;
  }

  void write() throws IOException {
    String name = identifier(plan.module() + "_tb");
    out.add(VhdlWriter.LIBRARIES);
    out.add("entity " + name + " is\nend entity;\n");
    out.add("architecture bench of " + name + " is");
    writeDesign();
    out.add("  process");
    out.add(CHECKING);
    writeStep();
    out.add("  begin");
    for (String row : plan.rows()) {
      out.add("    run(\"" + row.toUpperCase(Locale.ROOT) + "\");");
    }
    out.add(VERDICT);
  }

  private void writeDesign() throws IOException {
    List<String> map = new ArrayList<>();
    for (DeclaredPort declared : plan.names().ports()) {
      Port port = declared.port();
      signals.put(port.name(), identifier("p" + signals.size() + "_" + port.name()));
      String start = plan.pulsed().contains(port) ? " := (others => '0')" : "";
      String type = "std_logic_vector(" + (port.width() - 1) + " downto 0)";
      out.add("  signal " + signal(port) + " : " + type + start + ";");
      map.add(
          identifier(port.name())
              + " => "
              + signal(port)
              + (port.indices().isEmpty() ? "(0)" : ""));
    }
    out.add("begin");
    String start = "  dut : entity work." + identifier(plan.module()) + " port map (";
    out.addList(start, map, ",", "\n    ", ");");
  }

  private void writeStep() throws IOException {
    String pause = "      wait for " + plan.pause() + " ns;";
    out.add("    procedure run(row : std_logic_vector(" + (plan.width() - 1) + " downto 0)) is");
    out.add("    begin");
    out.add("      step := step + 1;");
    for (boolean clocks : List.of(false, true)) {
      for (BenchPlan.Field field : plan.inputs(clocks)) {
        out.add("      " + signal(field.port()) + " <= " + slice(field) + ";");
      }
      if (!clocks || !plan.inputs(true).isEmpty()) {
        out.add(pause);
      }
    }
    for (BenchPlan.Field field : plan.outputs()) {
      String label = "\"" + field.port().name().replace("\"", "\"\"") + "\"";
      out.add("      check(" + label + ", " + signal(field.port()) + ", " + slice(field) + ");");
    }
    for (int level = 1; level >= 0 && !plan.pulsed().isEmpty(); level--) {
      for (Port clock : plan.pulsed()) {
        out.add("      " + signal(clock) + " <= (others => '" + level + "');");
      }
      out.add(pause);
    }
    out.add("    end procedure;");
  }

  private static String slice(BenchPlan.Field field) {
    return "row(" + field.high() + " downto " + field.low() + ")";
  }

  private String signal(Port port) {
    return Objects.requireNonNull(signals.get(port.name()));
  }
}
