package dev.gatewright.io;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * How Yosys turns behavioural Verilog into gates. It is immutable: each {@code with} method returns
 * a changed copy.
 */
public final class RtlOptions {
  private final Map<String, String> parameters;
  private final Map<String, String> macros;
  private final List<Path> includeFolders;
  private final boolean flatten;
  private final Duration timeLimit;

  private RtlOptions(
      Map<String, String> parameters,
      Map<String, String> macros,
      List<Path> includeFolders,
      boolean flatten,
      Duration timeLimit) {
    this.parameters = parameters;
    this.macros = macros;
    this.includeFolders = includeFolders;
    this.flatten = flatten;
    this.timeLimit = timeLimit;
  }

  /** Modules kept as blocks, and a limit of ten minutes. */
  public static RtlOptions defaults() {
    return new RtlOptions(Map.of(), Map.of(), List.of(), false, Duration.ofMinutes(10));
  }

  /** Values for the top module's parameters, as Verilog numbers or quoted strings. */
  public Map<String, String> parameters() {
    return parameters;
  }

  /** The text of each macro to define. */
  public Map<String, String> macros() {
    return macros;
  }

  /** Where {@code `include} looks, after the including file's own folder. */
  public List<Path> includeFolders() {
    return includeFolders;
  }

  /** Whether to optimize across modules, which leaves no blocks. */
  public boolean flatten() {
    return flatten;
  }

  /** How long Yosys may run. */
  public Duration timeLimit() {
    return timeLimit;
  }

  /** Sets {@link #parameters()}. */
  public RtlOptions withParameters(Map<String, String> parameters) {
    return new RtlOptions(inOrder(parameters), macros, includeFolders, flatten, timeLimit);
  }

  /** Sets {@link #macros()}. */
  public RtlOptions withMacros(Map<String, String> macros) {
    return new RtlOptions(parameters, inOrder(macros), includeFolders, flatten, timeLimit);
  }

  /** Sets {@link #includeFolders()}. */
  public RtlOptions withIncludeFolders(List<Path> includeFolders) {
    return new RtlOptions(parameters, macros, List.copyOf(includeFolders), flatten, timeLimit);
  }

  /** Sets {@link #flatten()}. */
  public RtlOptions withFlatten(boolean flatten) {
    return new RtlOptions(parameters, macros, includeFolders, flatten, timeLimit);
  }

  /** Sets {@link #timeLimit()}. */
  public RtlOptions withTimeLimit(Duration timeLimit) {
    return new RtlOptions(parameters, macros, includeFolders, flatten, timeLimit);
  }

  private static Map<String, String> inOrder(Map<String, String> settings) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(settings));
  }
}
