package dev.gatewright.io.internal.blif;

import dev.gatewright.InputException;
import dev.gatewright.internal.IntList;
import dev.gatewright.io.internal.Excerpt;
import dev.gatewright.io.internal.NameTable;
import dev.gatewright.io.internal.cells.YosysRegisters;
import dev.gatewright.io.internal.link.Definition;
import dev.gatewright.io.internal.link.Direction;
import dev.gatewright.io.internal.link.PortLists;
import dev.gatewright.io.internal.link.Reference;
import dev.gatewright.netlist.Netlist;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes the directives of one model, other than covers, and completes what BLIF leaves implied. */
final class BlifModel {
  private static final String OPEN_NET = "unconn";

  private final Definition model;
  private final BlifLines lines;
  private final PortLists ports = new PortLists();
  private final List<Integer> clocks = new ArrayList<>();
  private final int line;
  private boolean hasPortList;

  /** The latest instance, held back because the lines after it may add parameters. */
  private @Nullable Reference pending;

  private final Map<String, String> pendingParameters = new HashMap<>();
  private int[] pendingNets = {};
  private int pendingLine;
  private @Nullable String pendingName;

  BlifModel(String name, String file, BlifLines lines) {
    this.line = lines.line();
    this.model = new Definition(name, file, line);
    this.lines = lines;
  }

  /** The model, with every statement so far. */
  Definition definition() {
    if (pending != null) {
      model.addInstance(pending.with(pendingParameters), pendingLine, pendingNets);
      pendingParameters.clear();
      if (pendingName != null) {
        model.nameLatest(pendingName);
      }
      pending = null;
    }
    return model;
  }

  void inputs() {
    hasPortList = true;
    for (int word = 1; word < lines.count(); word++) {
      ports.addInput(net(word), Direction.INPUT);
    }
  }

  void outputs() {
    hasPortList = true;
    for (int word = 1; word < lines.count(); word++) {
      ports.addOutput(net(word));
    }
  }

  void clocks() {
    for (int word = 1; word < lines.count(); word++) {
      clocks.add(net(word));
    }
  }

  void wire() {
    expect(lines.count() == 3, "FROM TO");
    definition().addWire(net(1), net(2), lines.line());
  }

  void latch() {
    int count = lines.count();
    expect(count >= 3 && count <= 6, "INPUT OUTPUT [TYPE CONTROL] [INIT]");
    boolean typed = count >= 5;
    String name =
        switch (typed ? lines.word(3) : "re") {
          case "re", "as" -> "$_DFF_P_";
          case "fe" -> "$_DFF_N_";
          case "ah" -> "$_DLATCH_P_";
          case "al" -> "$_DLATCH_N_";
          default -> throw latchFault("type", 3, "re, fe, ah, al, as");
        };
    int control = typed ? control(4) : Netlist.GLOBAL_CLOCK;
    if (typed && lines.word(3).equals("as")) {
      lines.warn("latch type 'as' has no defined meaning; it is a flip-flop on the global clock");
      control = Netlist.GLOBAL_CLOCK;
    }
    definition().addCell(YosysRegisters.get(name), lines.line(), control, net(1), net(2));
    if (count % 2 == 0) {
      model.setStartValue(net(2), YosysRegisters.startValue(startDigit(count - 1)));
    }
  }

  /** Takes {@code .subckt} and {@code .gate}, or {@code .mlatch} with its control and init. */
  void instance(boolean isLatch) {
    expect(lines.count() >= 2, "NAME PIN=NET ...");
    definition();
    List<String> pins = new ArrayList<>();
    IntList nets = new IntList();
    int word = 2;
    for (; word < lines.count() && (!isLatch || lines.word(word).contains("=")); word++) {
      int equals = lines.word(word).indexOf('=');
      expect(equals > 0, "NAME PIN=NET ...");
      int start = lines.start(word) + equals + 1;
      if (start < lines.end(word)) {
        pins.add(lines.word(word).substring(0, equals));
        nets.add(model.nets().intern(lines.text(), start, lines.end(word)));
      }
    }

    if (isLatch) {
      expect(word < lines.count() && word + 2 >= lines.count(), "NAME PIN=NET ... CONTROL [INIT]");
      pins.add(Reference.CLOCK_PIN);
      nets.add(control(word));
      char start = word + 1 < lines.count() ? startDigit(word + 1) : '3';
      pendingParameters.put(Reference.START_VALUE, String.valueOf(start));
    }
    pending = new Reference(lines.word(1), pins, Collections.nCopies(pins.size(), 1), Map.of());
    pendingNets = nets.toArray();
    pendingLine = lines.line();
    pendingName = null;
  }

  void cellName() {
    expect(lines.count() >= 2, "NAME");
    if (pending == null) {
      model.nameLatest(lines.word(1));
    } else {
      pendingName = lines.word(1);
    }
  }

  void parameter() {
    if (pending != null && lines.count() == 3) {
      pendingParameters.put(lines.word(1), lines.word(2));
    }
  }

  void attribute() {
    if (pending != null && lines.count() == 3 && lines.word(1).equals("init")) {
      pendingParameters.put(Reference.START_VALUE, lines.word(2));
    }
  }

  void startValue() {
    String setting = lines.word(lines.count() - 1);
    int equals = setting.length() - 2;
    expect(lines.count() == 2 && equals > 0 && setting.charAt(equals) == '=', "NET=VALUE");
    int net = model.nets().intern(setting.substring(0, equals));
    model.setStartValue(net, YosysRegisters.startValue(setting.charAt(equals + 1)));
  }

  Definition finish() {
    NetUses uses = new NetUses(definition());
    supply("$false", Netlist.ZERO, uses);
    supply("$true", Netlist.ONE, uses);
    supply("$undef", Netlist.UNKNOWN, uses);
    supply(OPEN_NET, Netlist.FLOATING, uses);
    for (int clock : clocks) {
      if (uses.isUsed(clock) && !uses.isDriven(clock)) {
        ports.addInput(clock, Direction.CLOCK);
      }
    }
    if (!hasPortList) {
      inferPorts(uses);
    }
    ports.declareIn(model);
    return model;
  }

  /** Ties a net with a conventional name to its constant, unless the model drives it. */
  private void supply(String name, int constant, NetUses uses) {
    int net = model.nets().find(name);
    if (net != NameTable.ABSENT && !ports.isInput(net) && !uses.isDriven(net)) {
      model.addWire(constant, net, line);
      uses.markDriven(net);
    }
  }

  private void inferPorts(NetUses uses) {
    for (int net = Netlist.FIRST_NET; net < model.nets().size(); net++) {
      if (uses.isUsed(net) && !uses.isDriven(net)) {
        ports.addInput(net, Direction.INPUT);
      } else if (uses.isDriven(net) && !uses.isUsed(net) && !nameOf(net).startsWith("$")) {
        ports.addOutput(net);
      }
    }
  }

  private String nameOf(int net) {
    return String.valueOf(model.nets().name(net));
  }

  private int net(int word) {
    return model.nets().intern(lines.text(), lines.start(word), lines.end(word));
  }

  private int control(int word) {
    return lines.word(word).equals("NIL") ? Netlist.GLOBAL_CLOCK : net(word);
  }

  private char startDigit(int word) {
    String digit = lines.word(word);
    if (digit.length() != 1 || digit.charAt(0) < '0' || digit.charAt(0) > '3') {
      throw latchFault("start value", word, "0, 1, 2, 3");
    }
    return digit.charAt(0);
  }

  private InputException latchFault(String what, int word, String valid) {
    String found = Excerpt.of(lines.word(word));
    return lines.fault(
        "latch " + lines.word(2) + " has the " + what + " " + found + "; valid: " + valid);
  }

  private void expect(boolean holds, String form) {
    if (!holds) {
      String about = lines.count() > 1 ? " " + Excerpt.of(lines.word(1)) : "";
      throw lines.fault(
          "malformed " + lines.word(0) + about + "; its form is " + lines.word(0) + " " + form);
    }
  }
}
