package dev.gatewright.analysis.internal.harness;

import dev.gatewright.InputException;
import dev.gatewright.internal.Choices;
import dev.gatewright.model.internal.expression.Expectation;
import dev.gatewright.model.internal.expression.Expectation.PortBit;
import dev.gatewright.netlist.Clocks;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.netlist.internal.Ports;
import dev.gatewright.number.Columns;
import dev.gatewright.number.Operand;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The ports that a check can see, numbered in one list.
 *
 * @param ports the data inputs, then the outputs, then any probes
 * @param inputCount how many are inputs
 */
public record Signals(List<Port> ports, int inputCount) {
  public static Signals of(Netlist netlist, List<Port> probes) {
    List<Port> ports = new ArrayList<>(Clocks.of(netlist).dataInputs());
    int inputCount = ports.size();
    ports.addAll(netlist.outputs());
    ports.addAll(probes);
    return new Signals(List.copyOf(ports), inputCount);
  }

  public List<Port> inputs() {
    return ports.subList(0, inputCount);
  }

  public List<Operand> inputOperands() {
    return Ports.operands(inputs());
  }

  public boolean isInput(int signal) {
    return signal < inputCount;
  }

  public List<Expectation> parse(String text) {
    return parse(text, ports);
  }

  /**
   * The input or output that plays an operand. It has the operand's name, unless there is only one
   * on each side and so no doubt.
   */
  public int find(Operand operand, boolean input, int operandCount) {
    int first = input ? 0 : inputCount;
    List<String> names =
        ports.subList(first, input ? inputCount : ports.size()).stream().map(Port::name).toList();
    int found = names.size() == 1 && operandCount == 1 ? 0 : names.indexOf(operand.name());
    String side = input ? "input" : "output";
    if (found < 0) {
      throw new InputException(
          "the netlist has no "
              + side
              + " named "
              + operand.name()
              + "; its "
              + side
              + "s: "
              + Choices.list(names));
    }
    int width = ports.get(first + found).width();
    if (width != operand.width()) {
      throw new InputException(
          side
              + " "
              + names.get(found)
              + " has "
              + width
              + " bits in the netlist, but must have "
              + operand.width());
    }
    return first + found;
  }

  /** The input bits that equations such as {@code rst = 0} hold, with their values. */
  public Map<PortBit, Boolean> held(List<String> equations) {
    Map<PortBit, Boolean> held = new HashMap<>();
    for (String text : equations) {
      for (Expectation equation : parse(text, inputs())) {
        Columns value = new Columns(equation.outputs(), 1);
        BitSet undefined = new BitSet();
        equation.evaluate(new Columns(equation.inputs(), 1), value, undefined);
        if (equation.target().isEmpty() || !equation.reads().isEmpty() || !undefined.isEmpty()) {
          throw new InputException(
              "'" + equation + "' does not set an input to a constant, as rst = 0 does");
        }
        for (int bit = 0; bit < equation.target().size(); bit++) {
          if (held.put(equation.target().get(bit), value.get(0, 0).testBit(bit)) != null) {
            throw new InputException("'" + equation + "' sets a bit that is already set");
          }
        }
      }
    }
    return held;
  }

  private static List<Expectation> parse(String text, List<Port> ports) {
    return Expectation.parse(
        text,
        ports.stream()
            .map(port -> new Expectation.Signal(port.operand(), port.indices()))
            .toList());
  }
}
