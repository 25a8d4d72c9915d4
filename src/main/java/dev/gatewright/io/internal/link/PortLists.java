package dev.gatewright.io.internal.link;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** The ports of a module in a format that only lists nets as inputs and as outputs. */
public final class PortLists {
  private final Map<Integer, Direction> inputs = new LinkedHashMap<>();
  private final Set<Integer> outputs = new LinkedHashSet<>();

  public void addInput(int net, Direction direction) {
    inputs.putIfAbsent(net, direction);
  }

  public void addOutput(int net) {
    outputs.add(net);
  }

  public boolean isInput(int net) {
    return inputs.containsKey(net);
  }

  /** Gives the module a port named after each net. A net in both lists is an inout. */
  public void declareIn(Definition module) {
    for (Map.Entry<Integer, Direction> input : inputs.entrySet()) {
      boolean both = outputs.contains(input.getKey());
      declare(module, both ? Direction.INOUT : input.getValue(), input.getKey());
    }
    for (int net : outputs) {
      declare(module, Direction.OUTPUT, net);
    }
  }

  private static void declare(Definition module, Direction direction, int net) {
    module.addPort(DeclaredPort.scalar(direction, String.valueOf(module.nets().name(net)), net));
  }
}
