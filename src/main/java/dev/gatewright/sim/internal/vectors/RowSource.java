package dev.gatewright.sim.internal.vectors;

/** A stream of rows. */
public interface RowSource {
  RowShape shape();

  /** Fills a row's inputs and expected values, or returns false at the end. */
  boolean next(Row row);
}
