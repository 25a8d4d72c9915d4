package dev.gatewright.blocks;

import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Sketch;
import dev.gatewright.netlist.Wire;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The reductions that work on whole rows, three at a time: the array and Wallace's tree. */
final class RowReduction {
  private final CircuitBuilder c;
  private final int width;

  RowReduction(CircuitBuilder c, int width) {
    this.c = c;
    this.width = width;
  }

  List<Bus> array(List<Bus> rows) {
    return reduce(rows, 1);
  }

  List<Bus> wallace(List<Bus> rows) {
    return reduce(rows, rows.size());
  }

  private List<Bus> reduce(List<Bus> unsorted, int mostGroupsAStage) {
    // Rows that cover the same columns go together, or the half adders would multiply.
    List<Bus> rows = new ArrayList<>(unsorted);
    rows.sort(Comparator.comparingInt(this::lowest).thenComparingInt(this::highest));
    List<List<Integer>> stages = new ArrayList<>(List.of(Rows.heights(rows, width)));
    while (rows.size() > 2) {
      int grouped = 3 * Math.min(mostGroupsAStage, rows.size() / 3);
      List<Bus> next = new ArrayList<>();
      for (int row = 0; row < grouped; row += 3) {
        next.addAll(compress(rows.get(row), rows.get(row + 1), rows.get(row + 2)));
      }
      next.addAll(rows.subList(grouped, rows.size()));
      rows = next;
      stages.add(Rows.heights(rows, width));
    }
    c.sketch(new Sketch.Dots(List.copyOf(stages)));
    while (rows.size() < 2) {
      rows.add(Bus.constant(0, width));
    }
    return List.copyOf(rows);
  }

  private List<Bus> compress(Bus x, Bus y, Bus z) {
    List<Wire> sums = new ArrayList<>();
    List<Wire> carries = new ArrayList<>(List.of(Wire.ZERO));
    for (int column = 0; column < width; column++) {
      BitSum added = BitSum.of(c, x.get(column), y.get(column), z.get(column));
      sums.add(added.sum());
      carries.add(added.carry());
    }
    return List.of(Bus.of(sums), Bus.of(carries).resize(width));
  }

  private int lowest(Bus row) {
    int column = 0;
    while (column < width && row.get(column).isConstant()) {
      column++;
    }
    return column;
  }

  private int highest(Bus row) {
    int column = width - 1;
    while (column > 0 && row.get(column).isConstant()) {
      column--;
    }
    return column;
  }
}
