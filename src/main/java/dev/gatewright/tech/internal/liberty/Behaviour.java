package dev.gatewright.tech.internal.liberty;

import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Storage;
import dev.gatewright.tech.internal.liberty.Pins.Pin;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What a library cell computes. A cell that is more than logic or one stored bit, such as a memory
 * or a bank of flip-flops, is a black box that still has an area and delays.
 */
final class Behaviour {
  private static final List<String> ONE_BIT = List.of("ff", "latch", "statetable");
  private static final List<String> MANY_BITS = List.of("ff_bank", "latch_bank", "memory");

  private final Statement cell;
  private final Pins pins;
  private final List<Statement> stores;
  private boolean opaque;

  Behaviour(Statement cell, Pins pins) {
    this.cell = cell;
    this.pins = pins;
    stores = cell.body().stream().filter(group -> ONE_BIT.contains(group.name())).toList();
    opaque =
        stores.size() > 1
            || MANY_BITS.stream().anyMatch(name -> cell.find(name).isPresent())
            || stores.stream().anyMatch(Behaviour::hasSecondClock);
  }

  CellType type() {
    List<String> inputs = pins.inputs().stream().map(Pin::name).toList();
    List<String> outputs = pins.outputs().stream().map(Pin::name).toList();
    Optional<Storage> storage = stores.isEmpty() || opaque ? Optional.empty() : storage();
    opaque |= storage.isEmpty() && !stores.isEmpty();
    List<Logic> functions = new ArrayList<>();
    for (int output = 0; output < outputs.size() && !opaque; output++) {
      functions.add(output(pins.outputs().get(output)));
    }
    if (opaque) {
      return CellType.blackBox(cell.value(), inputs, outputs);
    }
    return storage.isEmpty()
        ? CellType.logic(cell.value(), inputs, outputs, functions)
        : CellType.register(cell.value(), inputs, outputs, functions, storage.get());
  }

  /** The {@code when} of a group. Whatever it names besides inputs counts as unknown state. */
  Optional<Logic> condition(Statement group, Pin pin) {
    return group
        .find("when")
        .filter(when -> !when.value().isEmpty())
        .map(when -> Formula.parse(when, name -> input(pin, name).orElse(Logic.STATE)));
  }

  private Logic output(Pin pin) {
    String name = pin.group().find("function").isPresent() ? "function" : "state_function";
    opaque |= pin.group().text(name, "").isEmpty();
    Logic data = formula(pin.group(), name, pin);
    Logic floats = formula(pin.group(), "three_state", pin);
    return floats.equals(Logic.FALSE) ? data : Logic.tristate(Functions.not(floats), data);
  }

  private Optional<Storage> storage() {
    Statement store = stores.get(0);
    Pin scalar = new Pin("", store, 0, 1);
    if (store.name().equals("statetable")) {
      return StateTable.asLatch(store, name -> input(scalar, name));
    }
    boolean flipFlop = store.name().equals("ff");
    if (flipFlop) {
      store.require("clocked_on");
      store.require("next_state");
    }
    Logic clock = formula(store, flipFlop ? "clocked_on" : "enable", scalar);
    Logic next = formula(store, flipFlop ? "next_state" : "data_in", scalar);
    Logic clear = formula(store, "clear", scalar);
    Logic preset = formula(store, "preset", scalar);
    if (store.text("clear_preset_var1", "").equals("H") && !Functions.isConstant(clear)) {
      clear = Logic.and(List.of(clear, Functions.not(preset)));
    }
    return Optional.of(new Storage(flipFlop, clock, next, clear, preset, Bit.X));
  }

  private Logic formula(Statement group, String name, Pin pin) {
    return group
        .find(name)
        .filter(source -> !source.value().isEmpty())
        .map(source -> Formula.parse(source, word -> signal(source, pin, word)))
        .orElse(Logic.FALSE);
  }

  private Logic signal(Statement source, Pin pin, String name) {
    int variable = stateNames().indexOf(nodeOf(name));
    Optional<Logic> input = input(pin, name);
    if (input.isPresent()) {
      return input.get();
    } else if (variable >= 0) {
      return variable == 0 ? Logic.STATE : Logic.STATE.not();
    } else if (!pins.declares(name)) {
      throw source.error(CellReader.lacksPin(cell, name));
    }
    opaque = true;
    return Logic.FALSE;
  }

  /** The names of the stored bit and of its inverse. A state table lists its inputs first. */
  private List<String> stateNames() {
    if (stores.isEmpty()) {
      return List.of();
    }
    List<String> names = stores.get(0).words();
    boolean table = stores.get(0).name().equals("statetable");
    return table ? names.subList(names.size() - 1, names.size()) : names;
  }

  /** An internal pin may stand for a state table's node. */
  private String nodeOf(String name) {
    return cell.all("pin").stream()
        .filter(pin -> pin.value().equals(name))
        .findFirst()
        .map(pin -> pin.text("internal_node", name))
        .orElse(name);
  }

  private Optional<Logic> input(Pin asking, String name) {
    List<Integer> numbers = pins.numbersSeenFrom(asking, name);
    boolean isInput = numbers.size() == 1 && numbers.get(0) < pins.inputs().size();
    return isInput ? Optional.of(Logic.input(numbers.get(0))) : Optional.empty();
  }

  private static boolean hasSecondClock(Statement store) {
    return store.find("clocked_on_also").isPresent() || store.find("enable_also").isPresent();
  }
}
