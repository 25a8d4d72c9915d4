package dev.gatewright.model;

import java.util.List;
import java.util.Optional;

/**
 * One value on the way from a unit's input to its result.
 *
 * @param value the name of the probe or port that carries it
 * @param meaning what it is, in a few words
 * @param target what it approximates, if it is a stage whose error is worth measuring
 */
public record Step(String value, String meaning, Optional<Target> target) {
  /**
   * An exact function of other values of the same circuit.
   *
   * @param function the function
   * @param operands the names of the probes or ports that it is applied to
   */
  public record Target(ExactFunction function, List<String> operands) {}

  /** A value that is only shown. */
  public static Step of(String value, String meaning) {
    return new Step(value, meaning, Optional.empty());
  }

  /** This step as an approximation of a function of other probes or ports. */
  public Step approximating(ExactFunction function, String... operands) {
    return new Step(value, meaning, Optional.of(new Target(function, List.of(operands))));
  }
}
