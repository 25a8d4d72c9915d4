package dev.gatewright.sim.internal.fast;

import dev.gatewright.internal.IntList;
import dev.gatewright.sim.internal.fast.Steps.Step;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A machine as a list of kernel calls on numbered planes. The first planes are the machine's source
 * nodes, then come its roots, and the rest are scratch that is reused as values die. It is
 * immutable, so threads share it.
 */
public final class Program {
  private final Machine machine;
  private final Kernel[] calls;
  private final int[] code;
  private final int firstScratch;
  private int planeCount;

  /** Compiles a machine. */
  public Program(Machine machine) {
    this.machine = machine;
    firstScratch = rootPlane(machine.cover().roots().length);
    planeCount = firstScratch;
    Steps steps = new Steps(machine.cover());
    int[] lengths = Fusion.groupLengths(steps);
    calls = kernels(steps, lengths);
    code = allocate(steps, lengths);
  }

  /** What this computes. */
  public Machine machine() {
    return machine;
  }

  int planeCount() {
    return planeCount;
  }

  int rootPlane(int root) {
    return machine.cover().firstGate() + root;
  }

  void run(long[][] planes) {
    int at = 0;
    for (Kernel call : calls) {
      at = call.run(planes, code, at);
    }
  }

  private static Kernel[] kernels(Steps steps, int[] lengths) {
    Map<Shape, Integer> numbers = new HashMap<>();
    List<Shape> shapes = new ArrayList<>();
    IntList invertible = new IntList();
    int[] shapeOfCall = new int[lengths.length];
    Group group = new Group(steps);
    for (int call = 0, start = 0; call < lengths.length; start += lengths[call++]) {
      group.moveTo(start, lengths[call]);
      Shape shape = group.shape();
      int number = numbers.computeIfAbsent(shape, unseen -> shapes.size());
      if (number == shapes.size()) {
        shapes.add(shape);
        invertible.add(0);
      }
      invertible.set(number, invertible.get(number) | group.inversions());
      shapeOfCall[call] = number;
    }
    Kernel[] ofShape = new Kernel[shapes.size()];
    for (int number = 0; number < ofShape.length; number++) {
      ofShape[number] = KernelCompiler.kernel(shapes.get(number), invertible.get(number));
    }
    Kernel[] calls = new Kernel[lengths.length];
    for (int call = 0; call < calls.length; call++) {
      calls[call] = ofShape[shapeOfCall[call]];
    }
    return calls;
  }

  /** The plane freed last is taken first, since it is the likeliest to be in the cache. */
  private int[] allocate(Steps steps, int[] lengths) {
    int[] planeOf = new int[steps.valueCount()];
    for (int source = 0; source < machine.cover().firstGate(); source++) {
      planeOf[source] = source;
    }
    IntList free = new IntList();
    IntList arguments = new IntList();
    Group group = new Group(steps);
    int end = 0;
    for (int length : lengths) {
      group.moveTo(end, length);
      end += length;
      arguments.add(group.inversions());
      for (int input = 0; input < group.inputs().size(); input++) {
        int value = group.inputs().get(input);
        arguments.add(planeOf[value]);
        if (steps.lastUse(value) < end && planeOf[value] >= firstScratch) {
          free.add(planeOf[value]);
        }
      }
      for (Step step : group.stores()) {
        if (step.root() != Steps.NO_ROOT) {
          planeOf[step.result()] = rootPlane(step.root());
        } else {
          planeOf[step.result()] = free.isEmpty() ? planeCount++ : free.removeLast();
        }
        arguments.add(planeOf[step.result()]);
      }
    }
    return arguments.toArray();
  }
}
