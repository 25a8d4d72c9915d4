package dev.gatewright.tech.internal.liberty;

import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Storage;
import dev.gatewright.tech.internal.liberty.Pins.Pin;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a library cell computes. A cell that is more than logic or one stored bit, such as a memory
 * or a bank of flip-flops, is a black box that still has an area and delays.
 */
final class Behaviour {
  private static final List<String> OPAQUE_STATE =
      List.of("ff_bank", "latch_bank", "statetable", "memory");

  private final Statement cell;
  private final Pins pins;
  private final List<Statement> stores;
  private boolean opaque;

  Behaviour(Statement cell, Pins pins) {
    this.cell = cell;
    this.pins = pins;
    stores = Stream.concat(cell.all("ff").stream(), cell.all("latch").stream()).toList();
    opaque =
        stores.size() > 1
            || OPAQUE_STATE.stream().anyMatch(name -> cell.find(name).isPresent())
            || stores.stream().anyMatch(Behaviour::hasSecondClock);
  }

  CellType type() {
    List<String> inputs = pins.inputs().stream().map(Pin::name).toList();
    List<String> outputs = pins.outputs().stream().map(Pin::name).toList();
    List<Logic> functions = new ArrayList<>();
    for (int output = 0; output < outputs.size() && !opaque; output++) {
      functions.add(output(pins.outputs().get(output)));
    }
    Optional<Storage> storage =
        stores.stream().filter(unused -> !opaque).findAny().map(this::storage);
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
    opaque |= pin.group().text("function", "").isEmpty();
    Logic data = formula(pin.group(), "function", pin);
    Logic floats = formula(pin.group(), "three_state", pin);
    return floats.equals(Logic.FALSE) ? data : Logic.tristate(Functions.not(floats), data);
  }

  private Storage storage(Statement store) {
    boolean flipFlop = store.name().equals("ff");
    if (flipFlop) {
      store.require("clocked_on");
      store.require("next_state");
    }
    Pin scalar = new Pin("", store, 0, 1);
    Logic clock = formula(store, flipFlop ? "clocked_on" : "enable", scalar);
    Logic next = formula(store, flipFlop ? "next_state" : "data_in", scalar);
    Logic clear = formula(store, "clear", scalar);
    Logic preset = formula(store, "preset", scalar);
    if (store.text("clear_preset_var1", "").equals("H") && !Functions.isConstant(clear)) {
      clear = Logic.and(List.of(clear, Functions.not(preset)));
    }
    return new Storage(flipFlop, clock, next, clear, preset, Bit.X);
  }

  private Logic formula(Statement group, String name, Pin pin) {
    return group
        .find(name)
        .filter(source -> !source.value().isEmpty())
        .map(source -> Formula.parse(source, word -> signal(source, pin, word)))
        .orElse(Logic.FALSE);
  }

  private Logic signal(Statement source, Pin pin, String name) {
    int variable = stores.isEmpty() ? -1 : stores.get(0).words().indexOf(name);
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

  private Optional<Logic> input(Pin asking, String name) {
    List<Integer> numbers = pins.numbersSeenFrom(asking, name);
    boolean isInput = numbers.size() == 1 && numbers.get(0) < pins.inputs().size();
    return isInput ? Optional.of(Logic.input(numbers.get(0))) : Optional.empty();
  }

  private static boolean hasSecondClock(Statement store) {
    return store.find("clocked_on_also").isPresent() || store.find("enable_also").isPresent();
  }
}
