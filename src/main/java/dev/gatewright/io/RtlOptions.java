package dev.gatewright.io;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How Yosys turns behavioural Verilog into gates.
 *
 * @param parameters values for the top module's parameters, as Verilog numbers or quoted strings
 * @param macros the text of each macro to define
 * @param includeFolders where {@code `include} looks, after the including file's own folder
 * @param flatten whether to optimize across modules, which leaves no blocks
 * @param timeLimit how long Yosys may run
 */
public record RtlOptions(
    Map<String, String> parameters,
    Map<String, String> macros,
    List<Path> includeFolders,
    boolean flatten,
    Duration timeLimit) {
  /** Copies the collections, and keeps their order. */
  public RtlOptions {
    parameters = Collections.unmodifiableMap(new LinkedHashMap<>(parameters));
    macros = Collections.unmodifiableMap(new LinkedHashMap<>(macros));
    includeFolders = List.copyOf(includeFolders);
  }

  /** Modules kept as blocks, and a limit of ten minutes. */
  public static RtlOptions defaults() {
    return new RtlOptions(Map.of(), Map.of(), List.of(), false, Duration.ofMinutes(10));
  }
}
