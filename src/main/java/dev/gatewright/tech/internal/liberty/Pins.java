package dev.gatewright.tech.internal.liberty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A cell's pins, with buses and bundles taken apart. Inputs are numbered first, then outputs. */
final class Pins {
  /**
   * One pin.
   *
   * @param group its statements, with those of the bus or bundle around it
   * @param member its position in that bus or bundle
   * @param width the size of that bus or bundle, or 1
   */
  record Pin(String name, Statement group, int member, int width) {}

  private static final Pattern RANGE = Pattern.compile("(.+)\\[(\\d{1,6}):(\\d{1,6})]");
  private static final int WIDEST_BUS = 1 << 13;

  private final List<Pin> inputs = new ArrayList<>();
  private final List<Pin> outputs = new ArrayList<>();
  private final Set<String> others = new HashSet<>();
  private final Map<String, List<String>> members = new HashMap<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  Pins(Statement cell, Statement library) {
    for (Statement group : cell.body()) {
      switch (group.name()) {
        case "pin" -> group.words().forEach(name -> add(new Pin(name, group, 0, 1)));
        case "bundle" -> addAll(group, group.require("members").words());
        case "bus" -> addAll(group, busMembers(group, cell, library));
        case "pg_pin" -> others.add(group.value());
        default -> {}
      }
    }
    for (Pin pin : all()) {
      if (numbers.put(pin.name(), numbers.size()) != null) {
        throw pin.group().error("pin " + Statement.quoted(pin.name()) + " is defined twice");
      }
    }
  }

  List<Pin> inputs() {
    return inputs;
  }

  List<Pin> outputs() {
    return outputs;
  }

  List<Pin> all() {
    List<Pin> all = new ArrayList<>(inputs);
    all.addAll(outputs);
    return all;
  }

  /** Whether the cell has this name for anything, an internal or a supply pin included. */
  boolean declares(String name) {
    return numbers.containsKey(name) || others.contains(name) || members.containsKey(name);
  }

  /** The numbers of the pins that a name stands for. */
  List<Integer> numbers(String name) {
    List<String> names = members.getOrDefault(name, expand(name));
    return names.stream().map(numbers::get).filter(number -> number != null).toList();
  }

  /** As {@link #numbers}, but a bus as wide as that of the asking pin gives the matching bit. */
  List<Integer> numbersSeenFrom(Pin asking, String name) {
    List<Integer> all = numbers(name);
    return all.size() == asking.width() ? List.of(all.get(asking.member())) : all;
  }

  private void add(Pin pin) {
    Statement direction = pin.group().require("direction");
    switch (direction.value()) {
      case "input" -> inputs.add(pin);
      case "output" -> outputs.add(pin);
      case "inout" -> (pin.group().find("function").isPresent() ? outputs : inputs).add(pin);
      case "internal" -> others.add(pin.name());
      default ->
          throw direction.error(
              "unknown direction "
                  + Statement.quoted(direction.value())
                  + "; valid: input, output, inout, internal");
    }
  }

  private void addAll(Statement outer, List<String> names) {
    members.put(outer.value(), names);
    Map<String, Statement> own = new HashMap<>();
    for (Statement inner : outer.all("pin")) {
      Statement merged = inner.inheriting(outer);
      inner.words().forEach(word -> expand(word).forEach(name -> own.put(name, merged)));
    }
    for (int member = 0; member < names.size(); member++) {
      String name = names.get(member);
      add(new Pin(name, own.getOrDefault(name, outer), member, names.size()));
    }
  }

  private static List<String> busMembers(Statement bus, Statement cell, Statement library) {
    Statement wanted = bus.require("bus_type");
    for (Statement scope : List.of(cell, library)) {
      for (Statement type : scope.all("type")) {
        if (type.value().equals(wanted.value())) {
          double from = type.number("bit_from", 0);
          double last = from == 0 ? type.number("bit_width", 1) - 1 : 0;
          double to = type.number("bit_to", last);
          if (Math.min(from, to) < 0 || Math.max(from, to) >= WIDEST_BUS) {
            throw type.error("the bits of a bus must lie in 0.." + (WIDEST_BUS - 1));
          }
          return expand(bus.value() + "[" + (int) from + ":" + (int) to + "]");
        }
      }
    }
    throw wanted.error("no bus type is named " + Statement.quoted(wanted.value()));
  }

  private static List<String> expand(String name) {
    Matcher range = RANGE.matcher(name);
    if (!range.matches()) {
      return List.of(name);
    }
    int from = Integer.parseInt(range.group(2));
    int to = Integer.parseInt(range.group(3));
    List<String> names = new ArrayList<>();
    for (int step = 0; step <= Math.abs(to - from); step++) {
      names.add(range.group(1) + "[" + (from < to ? from + step : from - step) + "]");
    }
    return names;
  }
}
