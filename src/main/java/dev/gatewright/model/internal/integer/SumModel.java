package dev.gatewright.model.internal.integer;

import dev.gatewright.model.Model;
import dev.gatewright.number.Columns;
import dev.gatewright.number.Operand;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;

/** The sum of two unsigned inputs and, if there is a third input, a carry. It works on limbs. */
public record SumModel(List<Operand> inputs, List<Operand> outputs) implements Model {
  @Override
  public void evaluate(Columns in, Columns out, BitSet undefined) {
    long[] zeros = new long[in.rows()];
    long[] carries = (inputs.size() > 2 ? in.limb(2, 0) : zeros).clone();
    for (int limb = 0; limb < out.limbCount(0); limb++) {
      long[] a = limb < in.limbCount(0) ? in.limb(0, limb) : zeros;
      long[] b = limb < in.limbCount(1) ? in.limb(1, limb) : zeros;
      long[] sums = out.limb(0, limb);
      for (int row = 0; row < sums.length; row++) {
        sums[row] = a[row] + b[row] + carries[row];
        carries[row] = carryOut(a[row], b[row], sums[row]);
      }
    }
  }

  @Override
  public List<String> equations() {
    String sum = inputs.stream().map(Operand::name).collect(Collectors.joining(" + "));
    return List.of(outputs.get(0).name() + " = " + sum);
  }

  /** The carry out of the 64-bit addition that gave {@code sum}. */
  static long carryOut(long a, long b, long sum) {
    return ((a & b) | ((a | b) & ~sum)) >>> 63;
  }
}
