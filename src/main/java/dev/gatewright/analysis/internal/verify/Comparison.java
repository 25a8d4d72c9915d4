package dev.gatewright.analysis.internal.verify;

import static dev.gatewright.sim.BitPlanes.WORDS;

import dev.gatewright.analysis.PortValue;
import dev.gatewright.analysis.Verification.Difference;
import dev.gatewright.analysis.internal.harness.Frame;
import dev.gatewright.model.internal.expression.Expectation.PortBit;
import dev.gatewright.model.internal.expression.Expectation.Read;
import dev.gatewright.number.Columns;
import dev.gatewright.number.Operand;
import dev.gatewright.sim.internal.Transposer;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Tests one claim on a batch. The model's results are turned into planes, where 64 vectors are
 * compared at a time.
 */
final class Comparison {
  /** The vectors for which the model has a result. */
  final long[] defined = new long[WORDS];

  /** Those of them that the gates got wrong. */
  final long[] wrong = new long[WORDS];

  /** The vectors in which the model read an x or z. They count as defined and wrong. */
  final long[] readUnknown = new long[WORDS];

  private final Claim claim;
  private final History history;
  private final Transposer transposer;
  private final Columns inputs;
  private final Columns outputs;
  private final BitSet undefined = new BitSet();
  private final long[][] expected;
  private final long[] ones = new long[WORDS];

  Comparison(Claim claim, History history, int rows, Transposer transposer) {
    this.claim = claim;
    this.history = history;
    this.transposer = transposer;
    inputs = new Columns(claim.model().inputs(), rows);
    outputs = new Columns(claim.model().outputs(), rows);
    int widest = outputs.operands().stream().mapToInt(Operand::width).max().orElse(0);
    expected = new long[Math.min(64, widest)][WORDS];
    Arrays.fill(ones, -1);
  }

  void run() {
    Arrays.fill(readUnknown, 0);
    for (int column = 0; column < claim.reads().size(); column++) {
      Read read = claim.reads().get(column);
      Frame frame = history.frame(read.signal(), read.cyclesAgo());
      frame.store(read.signal(), inputs, column, transposer);
      for (long[] plane : frame.unknown(read.signal())) {
        Masks.add(plane, readUnknown);
      }
    }
    undefined.clear();
    claim.model().evaluate(inputs, outputs, undefined);
    System.arraycopy(readUnknown, 0, wrong, 0, WORDS);
    for (int column = 0; column < claim.targets().size(); column++) {
      compare(column);
    }
    Masks.allBut(undefined, defined);
    Masks.add(readUnknown, defined);
    Masks.keep(defined, wrong);
  }

  private void compare(int column) {
    List<PortBit> target = claim.targets().get(column);
    int width = outputs.operands().get(column).width();
    for (int limb = 0; limb < outputs.limbCount(column); limb++) {
      int bits = Math.min(64, width - 64 * limb);
      transposer.toPlanes(outputs.limb(column, limb), Arrays.copyOf(expected, bits), 0);
      if (target.isEmpty()) {
        Masks.addDifferences(expected[0], ones, wrong);
        return;
      }
      for (int bit = 0; bit < bits; bit++) {
        PortBit at = target.get(64 * limb + bit);
        Frame frame = history.frame(at.signal(), 0);
        Masks.addDifferences(expected[bit], frame.values(at.signal())[at.position()], wrong);
        if (frame.unknown(at.signal()).length > 0) {
          Masks.add(frame.unknown(at.signal())[at.position()], wrong);
        }
      }
    }
  }

  /** The outputs that are wrong in a row. */
  List<Difference> differences(int row) {
    List<Difference> differences = new ArrayList<>();
    for (int column = 0; column < claim.targets().size() && Frame.get(wrong, row); column++) {
      Operand output = outputs.operands().get(column);
      List<PortBit> target = claim.targets().get(column);
      PortValue computed =
          Frame.get(readUnknown, row)
              ? new PortValue(
                  output,
                  BigInteger.ZERO,
                  BigInteger.ONE.shiftLeft(output.width()).subtract(BigInteger.ONE))
              : new PortValue(output, outputs.get(column, row));
      if (target.isEmpty()) {
        differences.add(new Difference(new PortValue(output, BigInteger.ONE), computed));
      } else {
        PortValue actual = value(history, output, target, 0, row);
        if (!actual.equals(computed) || actual.unknown().signum() != 0) {
          differences.add(new Difference(computed, actual));
        }
      }
    }
    return differences;
  }

  /** The value of a whole signal in a row. */
  static PortValue value(History history, Operand operand, Read read, int row) {
    List<PortBit> bits =
        IntStream.range(0, operand.width())
            .mapToObj(bit -> new PortBit(read.signal(), bit))
            .toList();
    return value(history, operand, bits, read.cyclesAgo(), row);
  }

  private static PortValue value(
      History history, Operand operand, List<PortBit> bits, int cyclesAgo, int row) {
    BigInteger value = BigInteger.ZERO;
    BigInteger unknown = BigInteger.ZERO;
    for (int bit = 0; bit < bits.size(); bit++) {
      PortBit at = bits.get(bit);
      Frame frame = history.frame(at.signal(), cyclesAgo);
      long[][] unknowns = frame.unknown(at.signal());
      if (unknowns.length > 0 && Frame.get(unknowns[at.position()], row)) {
        unknown = unknown.setBit(bit);
      } else if (Frame.get(frame.values(at.signal())[at.position()], row)) {
        value = value.setBit(bit);
      }
    }
    return new PortValue(operand, value, unknown);
  }
}
