package dev.gatewright.sim.internal;

import static dev.gatewright.sim.BitPlanes.VECTORS;
import static dev.gatewright.sim.BitPlanes.WORDS;

import dev.gatewright.internal.Workers;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Clocks;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.internal.Ports;
import dev.gatewright.sim.BatchSimulator;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Random vectors through a netlist, reduced to a checksum of the outputs. A clocked design takes
 * them in streams of {@link #STREAM_CYCLES} cycles, each from the start state, so that streams can
 * run side by side.
 */
public final class RandomRun {
  /** The length of a clocked design's streams. */
  public static final int STREAM_CYCLES = 256;

  private final Netlist netlist;
  private final long vectors;
  private final long seed;
  private final int cycles;

  /** Plans a run. */
  public RandomRun(Netlist netlist, long vectors, long seed) {
    this.netlist = netlist;
    this.vectors = vectors;
    this.seed = seed;
    cycles = netlist.count(CellType.Kind.REGISTER) > 0 ? STREAM_CYCLES : 1;
  }

  /** The checksum by the bit-parallel engine. */
  public long checksum(int threads) {
    BatchSimulator compiled = BatchSimulator.of(netlist);
    long groups = (streamsReaching(0) + VECTORS - 1) / VECTORS;
    AtomicLong nextGroup = new AtomicLong();
    AtomicLong total = new AtomicLong();
    Workers.run(
        (int) Math.min(threads, groups),
        worker -> {
          BatchSimulator simulator = worker == 0 ? compiled : compiled.copy();
          Checksum checksum = new Checksum();
          for (long group; (group = nextGroup.getAndIncrement()) < groups; ) {
            runGroup(group, simulator, checksum);
          }
          total.addAndGet(checksum.total());
        });
    return total.get();
  }

  /** The same checksum by an engine that takes one vector at a time. */
  public long checksum(CycleEngine engine) {
    boolean[] inputs = new boolean[Ports.bitCount(Clocks.of(netlist).dataInputs())];
    boolean[] outputs = new boolean[Ports.bitCount(netlist.outputs())];
    Checksum checksum = new Checksum();
    for (long vector = 0; vector < vectors; vector++) {
      long stream = vector / cycles;
      long batch = stream / VECTORS * cycles + vector % cycles;
      int row = (int) (stream % VECTORS);
      if (cycles > 1 && vector % cycles == 0) {
        engine.reset();
      }
      long key = RandomBits.key(seed, batch, row % WORDS);
      for (int position = 0; position < inputs.length; position++) {
        inputs[position] = (RandomBits.word(key, position) >>> (row / WORDS) & 1) != 0;
      }
      engine.cycle(inputs, outputs);
      checksum.addVector(batch, row, outputs);
    }
    return checksum.total();
  }

  private void runGroup(long group, BatchSimulator simulator, Checksum checksum) {
    simulator.reset();
    for (int cycle = 0; cycle < Math.min(cycles, vectors); cycle++) {
      long batch = group * cycles + cycle;
      simulator.inputs().randomize(seed, batch);
      simulator.settle();
      long rows = Math.min(VECTORS, streamsReaching(cycle) - group * VECTORS);
      checksum.addBatch(batch, simulator.outputs(), (int) rows);
      simulator.clock();
    }
  }

  /** The last stream may be cut short. */
  private long streamsReaching(int cycle) {
    return vectors / cycles + (cycle < vectors % cycles ? 1 : 0);
  }
}
