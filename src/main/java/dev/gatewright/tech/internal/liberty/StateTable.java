package dev.gatewright.tech.internal.liberty;

import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Reads a {@code statetable} that describes a plain latch, which is how most libraries describe the
 * latch inside a clock gate: one pin at one level keeps the bit, and the other pins give it.
 */
final class StateTable {
  private static final int MOST_INPUTS = 6;
  private static final char KEEP = 'N';
  private static final char UNKNOWN = 'X';

  private StateTable() {}

  /** Empty if the table describes anything else. */
  static Optional<Storage> asLatch(Statement table, Function<String, Optional<Logic>> inputs) {
    List<Logic> pins = new ArrayList<>();
    for (String name : table.value().strip().split("\\s+", -1)) {
      pins.add(inputs.apply(name).orElse(Logic.FALSE));
    }
    if (pins.size() > MOST_INPUTS
        || pins.contains(Logic.FALSE)
        || table.words().size() != pins.size() + 1) {
      return Optional.empty();
    }
    String[] rules = table.text("table", "").split(",", -1);
    char[] next = new char[1 << pins.size()];
    for (int row = 0; row < next.length; row++) {
      next[row] = nextState(rules, pins.size(), row);
    }
    for (int clock = 0; clock < pins.size(); clock++) {
      for (int open = 0; open < 2; open++) {
        if (opens(next, clock, open)) {
          Logic enable = open == 1 ? pins.get(clock) : pins.get(clock).not();
          Logic data = data(next, pins, clock);
          return Optional.of(new Storage(false, enable, data, Logic.FALSE, Logic.FALSE, Bit.X));
        }
      }
    }
    return Optional.empty();
  }

  /** The first rule that fits counts. One with an edge or a present state makes it no latch. */
  private static char nextState(String[] rules, int inputs, int row) {
    for (String rule : rules) {
      String[] fields = rule.replaceAll("\\s", "").split(":", -1);
      if (fields.length != 3
          || !fields[0].matches("[LH-]{" + inputs + "}")
          || !fields[1].equals("-")) {
        return UNKNOWN;
      }
      String levels = fields[0];
      if (IntStream.range(0, inputs)
          .noneMatch(pin -> levels.charAt(pin) == "HL".charAt(row >> pin & 1))) {
        return fields[2].matches("[LHN]") ? fields[2].charAt(0) : UNKNOWN;
      }
    }
    return UNKNOWN;
  }

  private static boolean opens(char[] next, int pin, int level) {
    return IntStream.range(0, next.length)
        .allMatch(
            row -> next[row] != UNKNOWN && (next[row] != KEEP) == ((row >> pin & 1) == level));
  }

  private static Logic data(char[] next, List<Logic> pins, int clock) {
    List<Logic> terms = new ArrayList<>();
    for (int row = 0; row < next.length; row++) {
      List<Logic> factors = new ArrayList<>();
      for (int pin = 0; pin < pins.size(); pin++) {
        if (pin != clock) {
          factors.add((row >> pin & 1) == 1 ? pins.get(pin) : pins.get(pin).not());
        }
      }
      if (next[row] == 'H') {
        terms.add(Logic.and(factors));
      }
    }
    return Logic.or(terms);
  }
}
