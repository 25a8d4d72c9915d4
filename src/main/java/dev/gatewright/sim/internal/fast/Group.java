package dev.gatewright.sim.internal.fast;

import dev.gatewright.internal.IntList;
import dev.gatewright.sim.internal.fast.Steps.Step;
import java.util.ArrayList;
import java.util.List;

/** A movable view of a few neighbouring steps as one loop. */
final class Group {
  static final int MOST_STEPS = 8;

  private final Steps steps;
  private final IntList inputs = new IntList();
  private final IntList slots = new IntList();
  private int start;
  private int end;

  Group(Steps steps) {
    this.steps = steps;
  }

  /** Makes this the {@code length} steps from {@code first}. */
  void moveTo(int first, int length) {
    start = first;
    end = first;
    inputs.clear();
    slots.clear();
    while (end < first + length) {
      extend();
    }
  }

  /** Takes in the next step. */
  void extend() {
    Step step = steps.get(end);
    for (int input = 0; input < step.primitive().inputs(); input++) {
      slots.add(slotOf(step.operand(input)));
    }
    end++;
  }

  int readCount() {
    return inputs.size();
  }

  int storeCount() {
    int count = 0;
    for (int index = start; index < end; index++) {
      count += steps.outlives(steps.get(index), end) ? 1 : 0;
    }
    return count;
  }

  /** The operators in the loop, with one for each pin that some caller might invert. */
  int operatorCount() {
    int count = 0;
    for (int index = start; index < end; index++) {
      Primitive primitive = steps.get(index).primitive();
      count += primitive.postfix().length() / 2 + primitive.invertibleInputs();
    }
    return count;
  }

  int inversions() {
    int inversions = 0;
    for (int index = start; index < end; index++) {
      inversions |= steps.get(index).inversions() << (Shape.PINS * (index - start));
    }
    return inversions;
  }

  /** Equal for groups of equal shape, and cheaper than making the shape. */
  long shapeHash() {
    long hash = 0;
    for (int index = start; index < end; index++) {
      Step step = steps.get(index);
      hash = hash * 37 + 2L * step.primitive().ordinal() + (steps.outlives(step, end) ? 2 : 1);
    }
    for (int i = 0; i < slots.size(); i++) {
      hash = hash * 1_000_003 + slots.get(i);
    }
    return hash * 0x9e3779b97f4a7c15L;
  }

  Shape shape() {
    List<Shape.Operation> operations = new ArrayList<>();
    int next = 0;
    for (int index = start; index < end; index++) {
      Step step = steps.get(index);
      List<Integer> operands = new ArrayList<>();
      for (int input = 0; input < step.primitive().inputs(); input++) {
        operands.add(slots.get(next++));
      }
      operations.add(new Shape.Operation(step.primitive(), operands, steps.outlives(step, end)));
    }
    return new Shape(inputs.size(), operations);
  }

  private int slotOf(int value) {
    for (int index = start; index < end; index++) {
      if (steps.get(index).result() == value) {
        return index - start;
      }
    }
    for (int input = 0; input < inputs.size(); input++) {
      if (inputs.get(input) == value) {
        return MOST_STEPS + input;
      }
    }
    inputs.add(value);
    return MOST_STEPS + inputs.size() - 1;
  }
}
