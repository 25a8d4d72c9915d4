package dev.gatewright.sim.internal.vectors;

import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.internal.Ports;
import dev.gatewright.sim.BitPlanes;

/** Uniform random rows: the vectors that the fast engine draws for the same seed. */
public final class RandomRows implements RowSource {
  private final RowShape shape;
  private final BitPlanes planes;
  private final long seed;
  private final long count;
  private long made;

  public RandomRows(Netlist netlist, long seed, long count) {
    this.seed = seed;
    this.count = count;
    shape = RowShape.of(netlist);
    planes = new BitPlanes(Ports.operands(shape.inputs().ports()));
  }

  @Override
  public RowShape shape() {
    return shape;
  }

  @Override
  public boolean next(Row row) {
    if (made == count) {
      return false;
    }
    int vector = (int) (made % BitPlanes.VECTORS);
    if (vector == 0) {
      planes.randomize(seed, made / BitPlanes.VECTORS);
    }
    shape.inputs().read(planes, vector, row.inputs);
    row.line = ++made;
    return true;
  }
}
