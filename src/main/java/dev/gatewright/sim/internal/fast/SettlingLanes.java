package dev.gatewright.sim.internal.fast;

import dev.gatewright.netlist.CellOrder;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import dev.gatewright.sim.BitPlanes;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Unit-delay settling times of many pairs of vectors at once, for combinational, two-valued logic.
 * There is no event queue: each gate in turn computes its whole waveform from those of its inputs,
 * over just the ticks in which one of them changes. One thread may use an instance.
 */
public final class SettlingLanes {
  /** A waveform of the deepest net should be about this many words, to fit the first cache. */
  private static final int WAVE_WORDS = 2048;

  private static final int MOST_WIDTH = 32;

  /** Tick 0 is the steady state before the inputs change. */
  private static final int CHANGE_TICK = 1;

  private final Netlist netlist;
  private final CellOrder order;
  private final int mostWidth;
  private final WaveFunction[][] functions;
  private final long[][] scratch;
  private final Wave[] waves;
  private final int[] lastReader;
  private final BitSet isOutput = new BitSet();
  private final boolean[] pooled;
  private final long[] outputChanges;
  private final WavePool pool = new WavePool();
  private int width;

  /** Prepares for a netlist of gates with no loop. */
  public SettlingLanes(Netlist netlist) {
    this.netlist = netlist;
    order = netlist.order().requireNoLoop("timing many vectors at once");
    waves = new Wave[netlist.netCount()];
    pooled = new boolean[netlist.netCount()];
    lastReader = new int[netlist.netCount()];
    int ticks = 0;
    for (int position = 0; position < order.size(); position++) {
      int cell = order.cell(position);
      for (int input = 0; input < netlist.inputCount(cell); input++) {
        lastReader[netlist.inputNet(cell, input)] = position;
      }
      for (int output = 0; output < netlist.outputCount(cell); output++) {
        lastReader[netlist.outputNet(cell, output)] = position;
        ticks = Math.max(ticks, order.level(netlist.outputNet(cell, output)));
      }
    }
    ticks += CHANGE_TICK + 1;
    mostWidth = Math.max(1, Math.min(MOST_WIDTH, WAVE_WORDS / ticks));
    functions = netlist.types().stream().map(SettlingLanes::compile).toArray(WaveFunction[][]::new);
    int arrays =
        Arrays.stream(functions)
            .flatMap(Arrays::stream)
            .mapToInt(WaveFunction::arrayCount)
            .reduce(2, Math::max);
    scratch = new long[arrays][ticks * mostWidth];
    outputChanges = new long[ticks * mostWidth];
    for (Port port : netlist.outputs()) {
      for (int bit = 0; bit < port.width(); bit++) {
        isOutput.set(port.net(bit));
      }
    }
    Arrays.fill(waves, new Wave(new long[mostWidth], 0, 0));
    long[] ones = new long[mostWidth];
    Arrays.fill(ones, -1);
    waves[Netlist.ONE] = new Wave(ones, 0, 0);
  }

  /** Finds when an output last changes, or 0, for each of the first {@code rows} pairs. */
  public void time(BitPlanes before, BitPlanes after, int rows, int[] ticks) {
    Arrays.fill(ticks, 0, rows, 0);
    Packing packing = Packing.of(rows);
    for (int first = 0; first < packing.words(); first += width) {
      width = Math.min(mostWidth, packing.words() - first);
      Arrays.fill(outputChanges, 0);
      applyInputs(before, after, packing, first);
      for (int position = 0; position < order.size(); position++) {
        evaluate(position);
      }
      for (int word = 0; word < width; word++) {
        readLastChanges(word, packing, first, ticks);
      }
    }
  }

  private static WaveFunction[] compile(CellType type) {
    WaveFunction[] outputs = new WaveFunction[type.isCombinational() ? type.outputs().size() : 0];
    Arrays.setAll(outputs, output -> new WaveFunction(type.function(output), type.inputs().size()));
    return outputs;
  }

  private void applyInputs(BitPlanes before, BitPlanes after, Packing packing, int first) {
    long[] samples = scratch[1];
    for (int column = 0; column < netlist.inputs().size(); column++) {
      Port port = netlist.inputs().get(column);
      for (int bit = 0; bit < port.width(); bit++) {
        for (int word = 0; word < width; word++) {
          samples[word] = packing.word(before.plane(column, bit), first + word);
          samples[width + word] = packing.word(after.plane(column, bit), first + word);
        }
        waves[port.net(bit)] = pool.trimmed(samples, 2, width, 0);
        pooled[port.net(bit)] = true;
      }
    }
  }

  private void evaluate(int position) {
    int cell = order.cell(position);
    int inputs = netlist.inputCount(cell);
    int from = Integer.MAX_VALUE;
    int to = 0;
    for (int input = 0; input < inputs; input++) {
      Wave wave = waves[netlist.inputNet(cell, input)];
      if (!wave.isSteady()) {
        from = Math.min(from, wave.first());
        to = Math.max(to, wave.last());
      }
    }
    from = Math.min(from, to);
    for (int input = 0; input < inputs; input++) {
      waves[netlist.inputNet(cell, input)].spreadOver(from, to, width, scratch[1 + input]);
    }
    for (int input = 0; input < inputs; input++) {
      releaseAfter(position, netlist.inputNet(cell, input));
    }
    int delay = netlist.type(cell).kind() == CellType.Kind.GATE ? 1 : 0;
    WaveFunction[] outputs = functions[netlist.typeIndex(cell)];
    for (int output = 0; output < outputs.length; output++) {
      int net = netlist.outputNet(cell, output);
      long[] samples = outputs[output].evaluate(scratch, (to - from + 1) * width);
      waves[net] = pool.trimmed(samples, to - from + 1, width, from + delay);
      pooled[net] = true;
      if (isOutput.get(net)) {
        noteChanges(waves[net]);
      }
      releaseAfter(position, net);
    }
  }

  private void releaseAfter(int position, int net) {
    // A cell may read a net on two pins.
    if (lastReader[net] == position && pooled[net]) {
      pooled[net] = false;
      pool.release(waves[net]);
    }
  }

  private void noteChanges(Wave wave) {
    long[] words = wave.words();
    for (int at = width; at < (wave.last() - wave.first() + 1) * width; at++) {
      outputChanges[wave.first() * width + at] |= words[at] ^ words[at - width];
    }
  }

  private void readLastChanges(int word, Packing packing, int first, int[] ticks) {
    long open = -1;
    for (int tick = outputChanges.length / mostWidth - 1; tick > CHANGE_TICK; tick--) {
      long changed = outputChanges[tick * width + word] & open;
      open &= ~changed;
      for (; changed != 0; changed &= changed - 1) {
        int row = packing.row(first + word, Long.numberOfTrailingZeros(changed));
        if (row < packing.rows()) {
          ticks[row] = tick - CHANGE_TICK;
        }
      }
    }
  }
}
