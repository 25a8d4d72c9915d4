package dev.gatewright.io.internal.blif;

import dev.gatewright.io.internal.Excerpt;
import dev.gatewright.io.internal.Limits;
import dev.gatewright.io.internal.NameTable;
import dev.gatewright.io.internal.cells.GateTypes;
import dev.gatewright.io.internal.link.Definition;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads {@code .names} and its rows. Covers that are written alike share one cell type. */
final class CoverReader {
  private static final char NO_ROW = ' ';

  private final BlifLines lines;
  private final NameTable knownCovers = new NameTable();
  private final List<CellType> knownTypes = new ArrayList<>();
  private final List<Logic> trueInputs = new ArrayList<>();
  private final List<Logic> falseInputs = new ArrayList<>();

  /** Two characters for the number of inputs, then each row with its output digit. */
  private char[] cover = new char[64];

  private int length;
  private char outputDigit;

  CoverReader(BlifLines lines) {
    this.lines = lines;
  }

  /** Reads up to the next directive, and tells whether there is one. */
  boolean read(Definition model) throws IOException {
    int line = lines.line();
    int inputs = lines.count() - 2;
    if (inputs < 0) {
      throw lines.fault(".names needs at least the name of its output");
    }
    int[] nets = new int[inputs + 1];
    for (int pin = 0; pin <= inputs; pin++) {
      nets[pin] = model.nets().intern(lines.text(), lines.start(pin + 1), lines.end(pin + 1));
    }
    String output = String.valueOf(model.nets().name(nets[inputs]));
    cover[0] = (char) (inputs >> 16);
    cover[1] = (char) inputs;
    length = 2;
    outputDigit = NO_ROW;
    boolean more = lines.next();
    for (; more && !lines.isDirective(); more = lines.next()) {
      addRow(inputs, output);
    }
    if (inputs > 0) {
      model.addCell(type(inputs), line, nets);
    } else {
      int low = output.equals("$undef") ? Netlist.UNKNOWN : Netlist.ZERO;
      model.addWire(outputDigit == '1' ? Netlist.ONE : low, nets[0], line);
    }
    return more;
  }

  private void addRow(int inputs, String output) {
    char[] row = lines.text();
    int last = lines.count() - 1;
    char digit = row[lines.start(last)];
    if (lines.start(last) != inputs || lines.end(last) != inputs + 1) {
      throw lines.fault(
          "a row of " + output + " needs " + inputs + " input columns, a space and 0 or 1");
    } else if (digit != '0' && digit != '1') {
      throw lines.fault("a row of " + output + " must end in 0 or 1");
    } else if (outputDigit != NO_ROW && digit != outputDigit) {
      throw lines.fault("the cover of " + output + " mixes rows that end in 1 and in 0");
    }
    for (int pin = 0; pin < inputs; pin++) {
      if (row[pin] != '0' && row[pin] != '1' && row[pin] != '-') {
        String found = Excerpt.of(String.valueOf(row[pin]));
        throw lines.fault("a row of " + output + " holds " + found + "; valid: 0, 1, -");
      }
    }
    if (length + inputs >= cover.length) {
      if (length > Limits.LINE_CHARACTERS.most()) {
        throw lines.fault("the cover of " + output + " is " + Limits.LINE_CHARACTERS.complaint());
      }
      cover = Arrays.copyOf(cover, 2 * (length + inputs));
    }
    System.arraycopy(row, 0, cover, length, inputs + 1);
    length += inputs + 1;
    outputDigit = digit;
  }

  private CellType type(int inputs) {
    int number = knownCovers.intern(cover, 0, length);
    if (number == knownTypes.size()) {
      knownTypes.add(GateTypes.of(inputs, function(inputs)));
    }
    return knownTypes.get(number);
  }

  private Logic function(int inputs) {
    while (trueInputs.size() < inputs) {
      Logic input = Logic.input(trueInputs.size());
      trueInputs.add(input);
      falseInputs.add(input.not());
    }
    List<Logic> rows = new ArrayList<>();
    for (int row = 2; row < length; row += inputs + 1) {
      List<Logic> literals = new ArrayList<>();
      for (int pin = 0; pin < inputs; pin++) {
        if (cover[row + pin] != '-') {
          literals.add((cover[row + pin] == '1' ? trueInputs : falseInputs).get(pin));
        }
      }
      rows.add(Logic.and(literals));
    }
    return outputDigit == '0' ? Logic.or(rows).not() : Logic.or(rows);
  }
}
