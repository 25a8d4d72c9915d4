package dev.gatewright.tech;

/** What the changes in one netlist cost, in joules and watts. */
public interface Energies {
  /** The energy that one rising edge on a net costs inside its driver and the cells it feeds. */
  double rise(int net);

  /** The same for a falling edge. */
  double fall(int net);

  /** The energy that one edge of either kind costs in the net's capacitance: C V^2 / 2. */
  double switching(int net);

  /** The power that a cell draws at rest. */
  double leakage(int cell);
}
