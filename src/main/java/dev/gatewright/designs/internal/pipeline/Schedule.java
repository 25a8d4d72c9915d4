package dev.gatewright.designs.internal.pipeline;

import dev.gatewright.netlist.CellOrder;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.internal.Ports;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Gives each gate a stage. No stage is deeper than the whole depth divided by the stages, rounded
 * up, which is the least possible. That rule forces some gates into a stage and bars others from
 * it; a {@link StageBoundary} places the rest.
 */
final class Schedule {
  /** The stage of a cell that lies after the boundary being drawn. */
  static final int LATER = Integer.MAX_VALUE;

  private final Netlist netlist;
  private final CellOrder order;
  private final int[] stages;
  private final int[] heights;

  private Schedule(Netlist netlist) {
    this.netlist = netlist;
    order = netlist.order();
    stages = new int[netlist.cellCount()];
    Arrays.fill(stages, LATER);
    heights = new int[netlist.cellCount()];
    for (int position = order.size() - 1; position >= 0; position--) {
      int cell = order.cell(position);
      heights[cell]++;
      for (int input = 0; input < netlist.inputCount(cell); input++) {
        int driver = netlist.driver(netlist.inputNet(cell, input));
        if (driver != Netlist.NO_CELL) {
          heights[driver] = Math.max(heights[driver], heights[cell]);
        }
      }
    }
  }

  /** The stage of each cell, from 0. */
  static int[] of(Netlist netlist, int stageCount) {
    Schedule schedule = new Schedule(netlist);
    int depth = Arrays.stream(schedule.heights).max().orElse(0);
    int period = (depth + stageCount - 1) / stageCount;
    BitSet outputs = Ports.nets(netlist.outputs());
    for (int stage = 0; stage < stageCount; stage++) {
      BitSet free = schedule.fill(stage, period, (stageCount - 1 - stage) * period);
      for (int cell : StageBoundary.before(netlist, schedule.stages, free, outputs)) {
        schedule.stages[cell] = stage;
      }
    }
    return schedule.stages;
  }

  /** Places the gates that cannot wait, and returns the others that would fit in the stage. */
  private BitSet fill(int stage, int period, int levelsLeft) {
    int[] levels = new int[stages.length];
    BitSet free = new BitSet();
    for (int position = 0; position < order.size(); position++) {
      int cell = order.cell(position);
      if (stages[cell] == LATER) {
        for (int input = 0; input < netlist.inputCount(cell); input++) {
          int driver = netlist.driver(netlist.inputNet(cell, input));
          levels[cell] = Math.max(levels[cell], driver == Netlist.NO_CELL ? 0 : levels[driver]);
        }
        levels[cell]++;
        if (heights[cell] > levelsLeft) {
          stages[cell] = stage;
        } else if (levels[cell] <= period) {
          free.set(cell);
        }
      }
    }
    return free;
  }
}
