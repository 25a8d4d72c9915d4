package dev.gatewright.io.internal;

/** A Verilog file holds more than a netlist, or a mistake. Yosys can tell which. */
public final class NeedsSynthesis extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Says where, and what was found there. */
  public NeedsSynthesis(String file, int line, String what) {
    super(file + ":" + line + ": " + what);
  }
}
