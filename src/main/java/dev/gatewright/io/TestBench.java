package dev.gatewright.io;

import dev.gatewright.netlist.Port;
import java.util.List;

/**
 * The vectors of a self-checking test bench. A step applies the inputs, clocks last, compares the
 * outputs, and then raises and lowers each clock that is not among the inputs.
 *
 * @param inputs the netlist's inputs that the steps give values to
 * @param steps the vectors or clock cycles, in order
 */
public record TestBench(List<Port> inputs, List<Step> steps) {
  /**
   * One vector. A value is a string of 0, 1, x and z, with the highest bit first.
   *
   * @param inputs a value for each of the bench's inputs
   * @param outputs a value for each of the netlist's outputs, in which x is not checked
   */
  public record Step(List<String> inputs, List<String> outputs) {
    /** Copies the lists. */
    public Step {
      inputs = List.copyOf(inputs);
      outputs = List.copyOf(outputs);
    }
  }

  /** Copies the lists. */
  public TestBench {
    inputs = List.copyOf(inputs);
    steps = List.copyOf(steps);
  }
}
