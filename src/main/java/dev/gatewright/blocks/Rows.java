package dev.gatewright.blocks;

import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.CircuitBuilder;
import dev.gatewright.netlist.Wire;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The bits of a heap, in rows of the heap's width with zeros in the empty places. A bit of negative
 * weight is stored inverted, since -x = (not x) - 1, and all constants are summed into one.
 */
final class Rows {
  private final CircuitBuilder c;
  private final int width;
  private final List<Wire[]> rows = new ArrayList<>();
  private final List<Loose> loose = new ArrayList<>();
  private BigInteger constant = BigInteger.ZERO;

  private record Loose(int column, Wire wire) {}

  Rows(CircuitBuilder c, int width) {
    this.c = c;
    this.width = width;
  }

  /** Starts the row that later bits go into. */
  void startRow() {
    rows.add(emptyRow());
  }

  void addConstant(BigInteger value) {
    constant = constant.add(value);
  }

  void add(int column, Wire bit, boolean subtracts) {
    addAnd(column, bit, Wire.ONE, subtracts);
  }

  /** Adds or subtracts the AND of two bits, unless the column lies outside the heap. */
  void addAnd(int column, Wire a, Wire b, boolean subtracts) {
    if (column < 0 || column >= width) {
      return;
    }
    BigInteger weight = BigInteger.ONE.shiftLeft(column);
    Wire bit = subtracts ? c.nand(a, b) : c.and(a, b);
    constant = subtracts ? constant.subtract(weight) : constant;
    Wire[] row = rows.get(rows.size() - 1);
    if (bit.equals(Wire.ONE)) {
      constant = constant.add(weight);
    } else if (row[column].equals(Wire.ZERO)) {
      row[column] = bit;
    } else if (!bit.equals(Wire.ZERO)) {
      loose.add(new Loose(column, bit));
    }
  }

  /** The rows, with lone bits and the constant's ones moved into the first empty places. */
  List<Bus> packed() {
    List<Wire[]> packed = new ArrayList<>();
    List<Loose> singles = new ArrayList<>(loose);
    for (Wire[] row : rows) {
      List<Loose> bits = bitsOf(Bus.of(row));
      if (bits.size() > 1) {
        packed.add(row.clone());
      } else {
        singles.addAll(bits);
      }
    }
    singles.addAll(bitsOf(Bus.constant(constant, width)));
    for (Loose single : singles) {
      int row = 0;
      while (row < packed.size() && !packed.get(row)[single.column()].equals(Wire.ZERO)) {
        row++;
      }
      if (row == packed.size()) {
        packed.add(emptyRow());
      }
      packed.get(row)[single.column()] = single.wire();
    }
    return packed.stream().map(Bus::of).toList();
  }

  /** The bits that some rows have in one column, in a list that the caller owns. */
  static List<Wire> column(List<Bus> rows, int column) {
    List<Wire> bits = new ArrayList<>();
    for (Bus row : rows) {
      if (!row.get(column).equals(Wire.ZERO)) {
        bits.add(row.get(column));
      }
    }
    return bits;
  }

  /** The number of bits in each column. */
  static List<Integer> heights(List<Bus> rows, int width) {
    List<Integer> heights = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      heights.add(column(rows, column).size());
    }
    return List.copyOf(heights);
  }

  private static List<Loose> bitsOf(Bus row) {
    List<Loose> bits = new ArrayList<>();
    for (int column = 0; column < row.width(); column++) {
      if (!row.get(column).equals(Wire.ZERO)) {
        bits.add(new Loose(column, row.get(column)));
      }
    }
    return bits;
  }

  private Wire[] emptyRow() {
    Wire[] row = new Wire[width];
    Arrays.fill(row, Wire.ZERO);
    return row;
  }
}
