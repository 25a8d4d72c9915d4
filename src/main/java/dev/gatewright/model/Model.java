package dev.gatewright.model;

import dev.gatewright.number.Columns;
import dev.gatewright.number.Operand;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What a circuit should compute, in numbers. A model never looks at gates. It works on whole
 * batches, so that checking keeps up with simulation, and several threads may call it at once.
 */
public interface Model {
  /** The inputs, named as the circuit's ports are. Clocks are not among them. */
  List<Operand> inputs();

  /** The outputs that the model predicts. */
  List<Operand> outputs();

  /**
   * Computes every row of {@code outputs} from the same row of {@code inputs}.
   *
   * @param undefined empty on entry; the model marks the rows whose result it leaves open
   */
  void evaluate(Columns inputs, Columns outputs, BitSet undefined);

  /** Patterns of one input that are worth trying, beyond those that its format suggests. */
  default List<BigInteger> cornerValues(int input) {
    return List.of();
  }

  /**
   * The same function as statements in the language of {@code verify --expect}, which is what a
   * proof needs. There are none if the model has no such form.
   */
  default List<String> equations() {
    return List.of();
  }

  /**
   * A model from a function on one vector's bit patterns. It is easy to write and slow to run.
   * Results are cut to their outputs' widths, and an empty list leaves them open.
   */
  static Model of(
      List<Operand> inputs, List<Operand> outputs, UnaryOperator<List<BigInteger>> function) {
    return new RowByRowModel(List.copyOf(inputs), List.copyOf(outputs), function);
  }
}
