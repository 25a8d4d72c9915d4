package dev.gatewright.netlist;

import dev.gatewright.Returned;
import java.util.ArrayList;
import java.util.List;

/**
 * A named part of a netlist. Blocks nest, and each cell lies directly in one of them.
 *
 * @param name its name, which no sibling shares
 * @param parent the number of the block around it, which is lower than its own; -1 for the top
 * @param sketches its textbook pictures, if it has any
 */
@Returned
public record Block(String name, int parent, List<Sketch> sketches) {
  /** The number of the block that holds all others. */
  public static final int TOP = 0;

  /** Copies the sketches. */
  public Block {
    sketches = List.copyOf(sketches);
  }

  Block with(Sketch sketch) {
    List<Sketch> all = new ArrayList<>(sketches);
    all.add(sketch);
    return new Block(name, parent, all);
  }
}
