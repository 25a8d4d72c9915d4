package dev.gatewright.sim;

import static dev.gatewright.sim.BitPlanes.WORDS;

import dev.gatewright.InputException;
import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.CellOrder;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Clocks;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.netlist.Storage;
import java.util.Arrays;
import java.util.List;

/**
 * The bit-parallel engine: two-valued, with no delays, {@link BitPlanes#VECTORS} vectors at once.
 * With registers, each vector is a separate copy of the circuit. One thread may use an instance.
 */
public final class BatchSimulator {
  private final Netlist netlist;
  private final CellOrder order;
  private final List<Port> data;
  private final List<Port> observed;
  private final BitPlanes inputs;
  private final BitPlanes outputs;
  private final long[][] values;
  private final long[][] states;

  private BatchSimulator(Netlist netlist, List<Port> observed) {
    if (netlist.count(CellType.Kind.BLACK_BOX) > 0) {
      throw new InputException("a black box cannot be simulated");
    }
    this.netlist = netlist;
    this.order = netlist.order().requireNoLoop("the fast engine");
    this.data = Clocks.of(netlist).dataInputs();
    this.observed = List.copyOf(observed);
    inputs = new BitPlanes(data.stream().map(Port::operand).toList());
    outputs = new BitPlanes(observed.stream().map(Port::operand).toList());
    values = new long[netlist.netCount()][WORDS];
    states = new long[netlist.cellCount()][];
    Arrays.fill(values[Netlist.ONE], -1);
    for (int port = 0; port < data.size(); port++) {
      for (int bit = 0; bit < data.get(port).width(); bit++) {
        values[data.get(port).net(bit)] = inputs.plane(port, bit);
      }
    }
    reset();
  }

  /** An engine that computes a netlist's outputs. */
  public static BatchSimulator of(Netlist netlist) {
    return of(netlist, netlist.outputs());
  }

  /** An engine that computes chosen outputs, probes or other nets. */
  public static BatchSimulator of(Netlist netlist, List<Port> observed) {
    return new BatchSimulator(netlist, observed);
  }

  /** A fresh engine for another thread, which shares the work of compiling. */
  public BatchSimulator copy() {
    return new BatchSimulator(netlist, observed);
  }

  /** Where to put the data inputs. Clocks have no column. */
  public BitPlanes inputs() {
    return inputs;
  }

  /** The observed values after {@link #settle}. */
  public BitPlanes outputs() {
    return outputs;
  }

  /** Puts every register back to its start value, with 0 for an unknown one. */
  public void reset() {
    for (int cell = 0; cell < states.length; cell++) {
      Storage storage = netlist.type(cell).storage().orElse(null);
      states[cell] = values[storage != null && storage.initial() == Bit.ONE ? Netlist.ONE : 0];
    }
  }

  /** Computes the outputs from the inputs and the registers. */
  public void settle() {
    for (int cell = 0; cell < states.length; cell++) {
      if (!netlist.type(cell).isCombinational()) {
        update(cell);
      }
    }
    for (int position = 0; position < order.size(); position++) {
      update(order.cell(position));
    }
    for (int port = 0; port < observed.size(); port++) {
      for (int bit = 0; bit < observed.get(port).width(); bit++) {
        System.arraycopy(
            values[observed.get(port).net(bit)], 0, outputs.plane(port, bit), 0, WORDS);
      }
    }
  }

  /** Ends a cycle that {@link #settle} began: raises every clock and lowers it again. */
  public void clock() {
    for (int cell = 0; cell < states.length; cell++) {
      Storage storage = netlist.type(cell).storage().orElse(null);
      if (storage != null) {
        states[cell] = evaluate(storage.next(), cell, new long[WORDS]).clone();
      }
    }
  }

  private void update(int cell) {
    for (int output = 0; output < netlist.outputCount(cell); output++) {
      long[] target = values[netlist.outputNet(cell, output)];
      long[] result = evaluate(netlist.type(cell).function(output), cell, target);
      System.arraycopy(result, 0, target, 0, WORDS);
    }
  }

  private long[] evaluate(Logic logic, int cell, long[] out) {
    List<Logic> terms = logic.operands();
    if (terms.isEmpty()) {
      return switch (logic.op()) {
        case INPUT -> values[netlist.inputNet(cell, logic.pin())];
        case STATE -> states[cell];
        default -> values[logic.op() == Logic.Op.TRUE ? Netlist.ONE : Netlist.ZERO];
      };
    }
    long[] a = evaluate(terms.get(0), cell, out);
    if (logic.op() == Logic.Op.NOT) {
      return combine(Logic.Op.XOR, a, values[Netlist.ONE], out);
    } else if (logic.op() == Logic.Op.MUX) {
      long[] low = operand(terms.get(1), cell);
      long[] change = combine(Logic.Op.XOR, low, operand(terms.get(2), cell), new long[WORDS]);
      return combine(Logic.Op.XOR, low, combine(Logic.Op.AND, a, change, out), out);
    }
    for (int term = 1; term < terms.size(); term++) {
      a = combine(logic.op(), a, operand(terms.get(term), cell), out);
    }
    return a;
  }

  private long[] operand(Logic logic, int cell) {
    return evaluate(logic, cell, logic.operands().isEmpty() ? states[cell] : new long[WORDS]);
  }

  private static long[] combine(Logic.Op op, long[] a, long[] b, long[] out) {
    if (op == Logic.Op.XOR) {
      for (int word = 0; word < WORDS; word++) {
        out[word] = a[word] ^ b[word];
      }
    } else if (op == Logic.Op.AND || op == Logic.Op.TRISTATE) {
      for (int word = 0; word < WORDS; word++) {
        out[word] = a[word] & b[word];
      }
    } else {
      for (int word = 0; word < WORDS; word++) {
        out[word] = a[word] | b[word];
      }
    }
    return out;
  }
}
