package dev.gatewright.model.internal.integer;

import dev.gatewright.model.Model;
import dev.gatewright.number.Columns;
import dev.gatewright.number.Operand;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.List;

/** A model together with the equations that say the same. */
public record StatedModel(Model model, List<String> equations) implements Model {
  @Override
  public List<Operand> inputs() {
    return model.inputs();
  }

  @Override
  public List<Operand> outputs() {
    return model.outputs();
  }

  @Override
  public void evaluate(Columns inputs, Columns outputs, BitSet undefined) {
    model.evaluate(inputs, outputs, undefined);
  }

  @Override
  public List<BigInteger> cornerValues(int input) {
    return model.cornerValues(input);
  }
}
