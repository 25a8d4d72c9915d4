package dev.gatewright.blocks;

/**
 * How partial products are formed and reduced to two rows. Every architecture gives the same value,
 * truncated or not.
 */
public enum MultiplierArchitecture {
  /** One carry-save row after another. */
  ARRAY,
  /** Rows are taken in threes, as early as possible. */
  WALLACE,
  /** The fewest adders, wired within each column by arrival. */
  DADDA,
  /** Radix-4 recoding of the second operand halves the rows, which are reduced as Dadda's are. */
  BOOTH
}
