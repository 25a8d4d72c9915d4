package dev.gatewright.netlist;

/** The four values a net can have. */
public enum Bit {
  /** Low. */
  ZERO,
  /** High. */
  ONE,
  /** Unknown. */
  X,
  /** Not driven. */
  Z;

  /** ONE or ZERO. */
  public static Bit of(boolean value) {
    return value ? ONE : ZERO;
  }

  /** Whether the value is 0 or 1. */
  public boolean isKnown() {
    return this == ZERO || this == ONE;
  }

  /** The value as Verilog and VCD write it. */
  public char symbol() {
    return "01xz".charAt(ordinal());
  }
}
