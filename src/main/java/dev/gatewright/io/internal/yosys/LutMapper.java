package dev.gatewright.io.internal.yosys;

import dev.gatewright.InputException;
import dev.gatewright.io.NetlistFiles;
import dev.gatewright.netlist.Netlist;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeoutException;

/** Has Yosys map a small circuit to 4-input look-up tables. */
public final class LutMapper {
  /** Without the purge, the names of inner wires would come back as buffers. */
  private static final String SCRIPT = "synth -lut 4; opt_clean -purge";

  private static final Duration TIME_LIMIT = Duration.ofMinutes(2);

  private LutMapper() {}

  /** The same ports, with one gate for each look-up table. */
  public static Netlist map(Netlist gates) {
    try (Workspace workspace = new Workspace()) {
      Path before = workspace.folder().resolve("gates.blif");
      Path after = workspace.folder().resolve("luts.blif");
      NetlistFiles.write(gates, before);
      List<String> arguments =
          List.of("-q", "-p", SCRIPT, "-o", after.toString(), before.toString());
      YosysProgram.Result result = YosysProgram.run(arguments, workspace.folder(), TIME_LIMIT);
      if (!result.succeeded()) {
        throw new InputException("Yosys could not map to LUTs: " + result.printed().strip());
      }
      return NetlistFiles.read(after);
    } catch (IOException | TimeoutException e) {
      throw new InputException("Yosys could not map to LUTs: " + e.getMessage(), e);
    }
  }
}
