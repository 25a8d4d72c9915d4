package dev.gatewright.tech.internal.liberty;

import dev.gatewright.netlist.CellType;
import dev.gatewright.tech.Edge;
import dev.gatewright.tech.internal.liberty.LibraryCell.Energy;
import dev.gatewright.tech.internal.liberty.LibraryCell.PinData;
import dev.gatewright.tech.internal.liberty.Pins.Pin;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns a {@code cell} group into a library cell: its area, capacitances and power. */
final class CellReader {
  private static final List<String> SPECIAL_PURPOSES =
      List.of("dont_use", "pad_cell", "is_level_shifter", "is_isolation_cell", "always_on");

  private final Statement cell;
  private final Header header;
  private final Pins pins;

  private CellReader(Statement cell, Header header) {
    this.cell = cell;
    this.header = header;
    pins = new Pins(cell, header.library());
  }

  static LibraryCell read(Statement cell, Header header) {
    if (cell.value().isEmpty()) {
      throw cell.error("a cell needs a name");
    }
    return new CellReader(cell, header).read();
  }

  static String lacksPin(Statement cell, String name) {
    return "cell " + Statement.quoted(cell.value()) + " has no pin " + Statement.quoted(name);
  }

  private LibraryCell read() {
    Behaviour behaviour = new Behaviour(cell, pins);
    CellType type = behaviour.type();
    TimingReader timing = new TimingReader(cell, header, pins, behaviour, type);
    List<PinData> data = new ArrayList<>();
    for (Pin pin : pins.all()) {
      PinData own = new PinData();
      readCapacitances(pin.group(), own.capacitances);
      timing.read(pin, data.size(), own);
      for (Edge edge : Edge.values()) {
        readEnergies(pin, data.size(), edge, own.energies);
      }
      data.add(own);
    }
    boolean usable =
        SPECIAL_PURPOSES.stream().noneMatch(name -> cell.text(name, "").equalsIgnoreCase("true"));
    Set<String> supplies =
        cell.all("pg_pin").stream().map(Statement::value).collect(Collectors.toSet());
    double area = cell.number("area", 0);
    if (area < 0) {
      throw cell.require("area").error("an area cannot be negative");
    }
    return new LibraryCell(type, area, header.watts(leakage()), usable, supplies, data);
  }

  private void readCapacitances(Statement pin, double[] capacitances) {
    double usual = header.library().number("default_" + pin.text("direction", "") + "_pin_cap", 0);
    int at = 0;
    for (String edge : List.of("rise", "fall")) {
      double plain = pin.number(edge + "_capacitance", pin.number("capacitance", usual));
      Statement stated = pin.find(edge + "_capacitance_range").orElse(null);
      double[] range = stated == null ? new double[] {plain, plain} : stated.numbers();
      if (stated != null && range.length != 2) {
        throw stated.error(stated.name() + " needs two numbers");
      }
      capacitances[at++] = header.capacitance(range[0]);
      capacitances[at++] = header.capacitance(range[1]);
    }
  }

  /** Supplies add up. For each, the causes and conditions are taken to be equally likely. */
  private void readEnergies(Pin pin, int number, Edge edge, List<Energy> energies) {
    String name = edge == Edge.RISE ? "rise_power" : "fall_power";
    for (List<Statement> groups : bySupply(pin.group().all("internal_power"))) {
      List<Energy> terms = new ArrayList<>();
      for (Statement group : groups) {
        List<Integer> causes =
            group.find("related_pin").map(Statement::words).orElse(List.of()).stream()
                .flatMap(related -> pins.numbersSeenFrom(pin, related).stream())
                .toList();
        int cause = causes.isEmpty() ? number : causes.get(0);
        group
            .find(name)
            .or(() -> group.find("power"))
            .ifPresent(table -> terms.add(new Energy(edge, cause, 1, header.energy(table))));
      }
      terms.forEach(
          term -> energies.add(new Energy(edge, term.cause(), 1.0 / terms.size(), term.table())));
    }
  }

  /** The cell's own figure; else for each supply its plain figure, or the mean over its states. */
  private double leakage() {
    List<Statement> states = cell.all("leakage_power");
    double total = states.isEmpty() ? header.library().number("default_cell_leakage_power", 0) : 0;
    for (List<Statement> groups : bySupply(states)) {
      List<Statement> plain = groups.stream().filter(each -> each.find("when").isEmpty()).toList();
      total +=
          (plain.isEmpty() ? groups : plain)
              .stream().mapToDouble(each -> each.number("value", 0)).average().orElse(0);
    }
    return cell.number("cell_leakage_power", total);
  }

  private static Collection<List<Statement>> bySupply(List<Statement> groups) {
    Map<String, List<Statement>> sorted = new LinkedHashMap<>();
    for (Statement group : groups) {
      sorted
          .computeIfAbsent(group.text("related_pg_pin", ""), unused -> new ArrayList<>())
          .add(group);
    }
    return sorted.values();
  }
}
