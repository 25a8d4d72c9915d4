package dev.gatewright.analysis.internal.verify;

import dev.gatewright.analysis.internal.harness.Signals;
import dev.gatewright.model.Model;
import dev.gatewright.model.internal.expression.Expectation;
import dev.gatewright.model.internal.expression.Expectation.PortBit;
import dev.gatewright.model.internal.expression.Expectation.Read;
import dev.gatewright.number.Operand;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A model tied to a netlist's signals.
 *
 * @param model the model
 * @param reads where each of its inputs comes from
 * @param targets the bits that each of its outputs predicts; none for a condition, which must be 1
 */
record Claim(Model model, List<Read> reads, List<List<PortBit>> targets) {
  static Claim of(Expectation expectation) {
    return new Claim(expectation, expectation.reads(), List.of(expectation.target()));
  }

  static Claim of(Model model, Signals signals) {
    List<Read> reads = new ArrayList<>();
    for (Operand input : model.inputs()) {
      reads.add(new Read(signals.find(input, true, model.inputs().size()), 0));
    }
    List<List<PortBit>> targets = new ArrayList<>();
    for (Operand output : model.outputs()) {
      int signal = signals.find(output, false, model.outputs().size());
      targets.add(
          IntStream.range(0, output.width()).mapToObj(bit -> new PortBit(signal, bit)).toList());
    }
    return new Claim(model, reads, targets);
  }

  /** Every signal that is read or predicted. */
  IntStream signals() {
    return IntStream.concat(
        reads.stream().mapToInt(Read::signal),
        targets.stream().flatMap(List::stream).mapToInt(PortBit::signal));
  }
}
