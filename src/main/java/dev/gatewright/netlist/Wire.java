package dev.gatewright.netlist;

/**
 * One bit of a circuit that is being built.
 *
 * @param net its number in the builder that made it
 */
public record Wire(int net) {
  /** Constant 0. */
  public static final Wire ZERO = new Wire(Netlist.ZERO);

  /** Constant 1. */
  public static final Wire ONE = new Wire(Netlist.ONE);

  /** ONE or ZERO. */
  public static Wire of(boolean value) {
    return value ? ONE : ZERO;
  }

  /** Whether this is ZERO or ONE. */
  public boolean isConstant() {
    return net == Netlist.ZERO || net == Netlist.ONE;
  }
}
