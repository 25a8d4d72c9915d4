package dev.gatewright.model;

import dev.gatewright.number.Columns;
import dev.gatewright.number.Operand;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.UnaryOperator;

/** Runs a function of one vector over a batch. */
record RowByRowModel(
    List<Operand> inputs, List<Operand> outputs, UnaryOperator<List<BigInteger>> function)
    implements Model {
  @Override
  public void evaluate(Columns in, Columns out, BitSet undefined) {
    for (int row = 0; row < in.rows(); row++) {
      List<BigInteger> values = new ArrayList<>();
      for (int column = 0; column < inputs.size(); column++) {
        values.add(in.get(column, row));
      }
      List<BigInteger> results = function.apply(values);
      undefined.set(row, results.isEmpty());
      for (int column = 0; column < outputs.size() && !results.isEmpty(); column++) {
        out.set(column, row, results.get(column));
      }
    }
  }
}
