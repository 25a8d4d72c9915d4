package dev.gatewright.netlist;

import java.util.List;

/** The textbook picture of a block, recorded by the generator that built it. */
public sealed interface Sketch {
  /**
   * A multiplier's dot diagram.
   *
   * @param stages for each stage of reduction, the number of bits in each column, lowest first
   */
  record Dots(List<List<Integer>> stages) implements Sketch {}

  /**
   * A prefix adder's carry graph.
   *
   * @param width the number of columns
   * @param nodes the cells that merge two groups of columns
   */
  record CarryGraph(int width, List<CarryNode> nodes) implements Sketch {}

  /**
   * One cell of a carry graph. It merges the group that ends in its own column with a lower one.
   *
   * @param level its row, from 1
   * @param column the highest column of the merged group
   * @param from the highest column of the lower group
   * @param lowest the lowest column of the merged group
   */
  record CarryNode(int level, int column, int from, int lowest) {}
}
