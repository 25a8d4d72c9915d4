package dev.gatewright.blocks;

/** How an adder finds its carries. Every architecture gives the same sum. */
public enum AdderArchitecture {
  /** Each carry waits for the one below it. */
  RIPPLE,
  /** Ripple groups that a carry may bypass. The longest path is a false one. */
  CARRY_SKIP,
  /** Groups of growing size are added for both carries, and the real one picks. */
  CARRY_SELECT,
  /** A tree of four-way lookahead units. */
  LOOKAHEAD,
  /** The least depth, with high fan-out. */
  SKLANSKY,
  /** Few cells, at nearly twice the least depth. */
  BRENT_KUNG,
  /** The least depth and low fan-out, with the most cells. */
  KOGGE_STONE,
  /** Kogge-Stone on every other column, and one more level. */
  HAN_CARLSON,
  /** A prefix graph shaped to the levels at which the operands' bits arrive. */
  ARRIVAL
}
