package dev.gatewright.io.internal.export;

import dev.gatewright.InputException;
import dev.gatewright.io.TestBench;
import dev.gatewright.netlist.Clocks;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.netlist.internal.Ports;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a test bench does, in the terms of the file that it tests. A step is one row of bits: the
 * given inputs in order, then the outputs, each with its highest bit first.
 */
public final class BenchPlan {
  /**
   * The place of a port's value in a row.
   *
   * @param port the port, under the name that the file gives it
   * @param high the position of its highest bit, counted from the right of the row
   * @param isClock whether it must change after the other inputs
   */
  public record Field(Port port, int high, boolean isClock) {
    public int low() {
      return high - port.width() + 1;
    }
  }

  private static final int LEAST_PAUSE = 10;

  private final Export export;
  private final Names names;
  private final String module;
  private final TestBench bench;
  private final List<Field> inputs = new ArrayList<>();
  private final List<Field> outputs = new ArrayList<>();
  private final List<Port> pulsed = new ArrayList<>();
  private final int width;

  /** The export is the one that is written, after any rewriting. */
  public BenchPlan(Export export, Spelling spelling, TestBench bench) {
    this.export = export;
    this.bench = bench;
    names = new Names(export, spelling);
    module = Scopes.of(export, names, spelling).get(0).name();
    Netlist netlist = export.netlist();
    width =
        Stream.concat(bench.inputs().stream(), netlist.outputs().stream())
            .mapToInt(Port::width)
            .sum();
    if (netlist.outputs().isEmpty() || bench.steps().isEmpty()) {
      throw new InputException("a test bench needs at least one output and one vector");
    }
    List<String> oldNames = Ports.names(netlist.inputs());
    List<Port> clocks = Clocks.of(netlist).ports();
    pulsed.addAll(names.inputs());
    int high = width - 1;
    for (Port given : bench.inputs()) {
      Port original = netlist.input(given.name());
      Port port = names.inputs().get(oldNames.indexOf(given.name()));
      inputs.add(new Field(port, high, clocks.contains(original)));
      pulsed.remove(port);
      high -= port.width();
    }
    for (Port port : names.outputs()) {
      outputs.add(new Field(port, high, false));
      high -= port.width();
    }
  }

  public Names names() {
    return names;
  }

  /** The name of the module under test. */
  public String module() {
    return module;
  }

  public int width() {
    return width;
  }

  public List<Field> inputs(boolean clocks) {
    return inputs.stream().filter(field -> field.isClock() == clocks).toList();
  }

  public List<Field> outputs() {
    return outputs;
  }

  /** The clocks to raise and lower after each row. */
  public List<Port> pulsed() {
    return pulsed;
  }

  public List<String> rows() {
    List<String> rows = new ArrayList<>();
    for (TestBench.Step step : bench.steps()) {
      String row = String.join("", step.inputs()) + String.join("", step.outputs());
      if (row.length() != width || !row.chars().allMatch(c -> "01xz".indexOf(c) >= 0)) {
        throw new InputException("step " + (rows.size() + 1) + " does not fit the ports");
      }
      rows.add(row);
    }
    return rows;
  }

  /** A time in which the circuit settles, since a change could pass through every cell in it. */
  public long pause() {
    Netlist netlist = export.netlist();
    double total =
        IntStream.range(0, netlist.cellCount())
            .mapToObj(cell -> export.delay(netlist.type(cell)))
            .flatMap(Optional::stream)
            .mapToDouble(delay -> Math.max(delay.rise(), delay.fall()))
            .sum();
    return LEAST_PAUSE + (long) Math.ceil(total);
  }
}
