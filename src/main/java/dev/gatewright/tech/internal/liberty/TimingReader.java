package dev.gatewright.tech.internal.liberty;

import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Logic;
import dev.gatewright.tech.Edge;
import dev.gatewright.tech.internal.Sense;
import dev.gatewright.tech.internal.liberty.LibraryCell.Check;
import dev.gatewright.tech.internal.liberty.LibraryCell.PinData;
import dev.gatewright.tech.internal.liberty.Pins.Pin;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the {@code timing} groups of one cell's pins into arcs and checks. */
record TimingReader(Statement cell, Header header, Pins pins, Behaviour behaviour, CellType type) {
  /** Timing types that say nothing of paths, setup or hold, by their first letters. */
  private static final List<String> IGNORED =
      List.of("min_", "minimum_", "max_", "non_seq_", "nochange_", "skew_", "retaining");

  void read(Pin pin, int number, PinData data) {
    for (Statement group : pin.group().all("timing")) {
      String kind = group.text("timing_type", "combinational");
      if (kind.startsWith("setup_") || kind.startsWith("recovery_")) {
        readChecks(group, pin, false, data);
      } else if (kind.startsWith("hold_") || kind.startsWith("removal_")) {
        readChecks(group, pin, true, data);
      } else if (IGNORED.stream().noneMatch(kind::startsWith) && number >= pins.inputs().size()) {
        readArcs(group, pin, number - pins.inputs().size(), data);
      }
    }
  }

  /** A register's set and reset are also checked against each other, which is not timed here. */
  private void readChecks(Statement group, Pin pin, boolean hold, PinData data) {
    boolean againstClock =
        related(group, pin).stream()
            .anyMatch(other -> type.storage().map(bit -> bit.clock().reads(other)).orElse(true));
    for (Edge edge : Edge.values()) {
      LookupTable time = table(group, word(edge) + "_constraint", edge);
      if (time != null && againstClock) {
        data.checks.add(new Check(hold, edge, time));
      }
    }
  }

  private void readArcs(Statement group, Pin pin, int output, PinData data) {
    String name = group.text("timing_type", "combinational");
    Arc.Kind kind = kind(group, name);
    Logic when = behaviour.condition(group, pin).orElse(null);
    for (Edge to : Edge.values()) {
      LookupTable delay = table(group, "cell_" + word(to), to);
      delay = delay == null ? header.time(group, word(to) + "_propagation") : delay;
      LookupTable slew = header.time(group, word(to) + "_transition");
      if (delay == null || name.equals("combinational_" + word(to.opposite()))) {
        continue;
      }
      for (int cause : related(group, pin)) {
        Sense sense = sense(group, output, cause, kind);
        for (Edge from : Edge.values()) {
          boolean possible =
              switch (kind) {
                case CLOCK -> name.equals("rising_edge") == (from == Edge.RISE);
                case ENABLE -> sense.allows(from, Edge.RISE);
                case DATA, FORCE -> sense.allows(from, to);
              };
          if (possible) {
            data.arcs.add(new Arc(kind, cause, from, to, when, delay, slew));
          }
        }
      }
    }
  }

  private @Nullable LookupTable table(Statement group, String name, Edge edge) {
    LookupTable table = header.time(group, name);
    return table != null
        ? table
        : header.fixedTime(group, "intrinsic_" + word(edge), word(edge) + "_resistance");
  }

  private static Arc.Kind kind(Statement group, String name) {
    if (name.startsWith("three_state_")) {
      return Arc.Kind.ENABLE;
    }
    return switch (name) {
      case "combinational", "combinational_rise", "combinational_fall" -> Arc.Kind.DATA;
      case "rising_edge", "falling_edge" -> Arc.Kind.CLOCK;
      case "clear", "preset" -> Arc.Kind.FORCE;
      default ->
          throw group.require("timing_type").error("unknown timing_type " + Statement.quoted(name));
    };
  }

  /** Where the library does not state the sense, the function shows it. */
  private Sense sense(Statement group, int output, int cause, Arc.Kind kind) {
    String stated = group.text("timing_sense", "");
    return switch (stated) {
      case "positive_unate" -> Sense.POSITIVE;
      case "negative_unate" -> Sense.NEGATIVE;
      case "non_unate" -> Sense.BOTH;
      case "" -> {
        boolean shown = kind == Arc.Kind.DATA && type.kind() == CellType.Kind.GATE;
        Sense sense = shown ? Sense.of(type.function(output), cause) : Sense.BOTH;
        yield sense == Sense.NONE ? Sense.BOTH : sense;
      }
      default ->
          throw group
              .require("timing_sense")
              .error(
                  "unknown timing_sense "
                      + Statement.quoted(stated)
                      + "; valid: positive_unate, negative_unate, non_unate");
    };
  }

  private List<Integer> related(Statement group, Pin pin) {
    Statement names = group.find("related_bus_pins").orElseGet(() -> group.require("related_pin"));
    boolean bitByBit = names.name().equals("related_pin");
    List<Integer> numbers = new ArrayList<>();
    for (String name : names.words()) {
      List<Integer> found = bitByBit ? pins.numbersSeenFrom(pin, name) : pins.numbers(name);
      if (found.isEmpty() && !pins.declares(name)) {
        throw names.error(CellReader.lacksPin(cell, name));
      }
      numbers.addAll(found);
    }
    return numbers;
  }

  private static String word(Edge edge) {
    return edge == Edge.RISE ? "rise" : "fall";
  }
}
