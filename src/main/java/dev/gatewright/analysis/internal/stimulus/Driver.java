package dev.gatewright.analysis.internal.stimulus;

import static dev.gatewright.sim.BitPlanes.VECTORS;
import static dev.gatewright.sim.BitPlanes.WORDS;

import dev.gatewright.model.internal.expression.Expectation.PortBit;
import dev.gatewright.number.Columns;
import dev.gatewright.number.Operand;
import dev.gatewright.sim.BitPlanes;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Writes the batches of a stimulus to one simulator's inputs. */
public final class Driver {
  private final Stimulus stimulus;
  private final BitPlanes inputs;
  private final BitPlanes source;
  private final Columns rows;
  private final CornerMixer mixer;

  public Driver(Stimulus stimulus, BitPlanes inputs) {
    this.stimulus = stimulus;
    this.inputs = inputs;
    List<Stimulus.Input> shaped = stimulus.exhaustive() ? List.of() : stimulus.shaped();
    List<Operand> operands = shaped.stream().map(Stimulus.Input::operand).toList();
    Operand counter = Operand.unsigned("counter", Math.max(1, stimulus.free().size()));
    source = new BitPlanes(stimulus.exhaustive() ? List.of(counter) : operands);
    rows = new Columns(operands, stimulus.rows(0));
    mixer = new CornerMixer(shaped);
  }

  public void apply(long batch) {
    if (stimulus.exhaustive()) {
      source.count(batch);
      for (int bit = 0; bit < stimulus.free().size(); bit++) {
        System.arraycopy(source.plane(0, bit), 0, plane(stimulus.free().get(bit)), 0, WORDS);
      }
    } else {
      inputs.randomize(stimulus.seed(), batch);
      if (stimulus.hasCorners(batch)) {
        mixCorners(batch);
      }
    }
    hold();
  }

  /** Changes the batch just applied to suit a state machine, in the stream that has this number. */
  public void addHabits(long batch, long stream) {
    if (!stimulus.exhaustive()) {
      Habits.apply(inputs, key(~stream), new SplittableRandom(key(batch)).split());
      hold();
    }
  }

  /** Random vectors for the cycles before and after those that are checked. */
  public void applyFiller(long number) {
    inputs.randomize(stimulus.seed(), ~number);
    hold();
  }

  private void mixCorners(long batch) {
    copyShaped(true);
    source.store(rows);

    mixer.mix(rows, batch * VECTORS, new SplittableRandom(key(batch)));
    source.load(rows);
    copyShaped(false);
  }

  private long key(long number) {
    return new SplittableRandom(stimulus.seed()).nextLong() + number;
  }

  private void copyShaped(boolean fromInputs) {
    for (int column = 0; column < stimulus.shaped().size(); column++) {
      Stimulus.Input input = stimulus.shaped().get(column);
      for (int bit = 0; bit < input.operand().width(); bit++) {
        long[] live = inputs.plane(input.signal(), bit);
        long[] own = source.plane(column, bit);
        System.arraycopy(fromInputs ? live : own, 0, fromInputs ? own : live, 0, WORDS);
      }
    }
  }

  private void hold() {
    stimulus.held().forEach((bit, one) -> Arrays.fill(plane(bit), one ? -1 : 0));
  }

  private long[] plane(PortBit bit) {
    return inputs.plane(bit.signal(), bit.position());
  }
}
