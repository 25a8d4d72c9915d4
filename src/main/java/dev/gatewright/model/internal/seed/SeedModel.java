package dev.gatewright.model.internal.seed;

import dev.gatewright.model.Model;
import dev.gatewright.number.Columns;
import dev.gatewright.number.Operand;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToLongFunction;

/** A seed from {@code x} to {@code r}. */
public record SeedModel(Seed seed, IntToLongFunction result) implements Model {
  @Override
  public List<Operand> inputs() {
    return List.of(new Operand("x", seed.inputFormat()));
  }

  @Override
  public List<Operand> outputs() {
    return List.of(new Operand("r", seed.outputFormat()));
  }

  @Override
  public void evaluate(Columns inputs, Columns outputs, BitSet undefined) {
    long[] x = inputs.limb(0, 0);
    long[] r = outputs.limb(0, 0);
    for (int row = 0; row < inputs.rows(); row++) {
      r[row] = result.applyAsLong((int) x[row]);
    }
  }
}
