package dev.gatewright.io.internal.link;

import dev.gatewright.internal.Choices;
import dev.gatewright.internal.IntList;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The warning about a module's nets that are read and not driven. Tools leave thousands in dead
 * logic, so it names those that can change a result and only counts the rest.
 */
final class UndrivenNets {
  private static final int MOST_NAMED = 5;
  private static final int NONE = -1;

  private final LinkedModule module;
  private final Wiring wiring;

  // The gates that drive each net, as linked lists in arrays, since there may be millions.
  private final int[] firstEntry;
  private final IntList nextEntry = new IntList();
  private final IntList gateOfEntry = new IntList();

  private final IntList pending = new IntList();
  private final BitSet live = new BitSet();

  private UndrivenNets(LinkedModule module) {
    this.module = module;
    wiring = module.wiring;
    firstEntry = new int[module.source.nets().size()];
    Arrays.fill(firstEntry, NONE);
    Arrays.stream(module.pinNets).forEach(this::markLive);
    for (int statement = 0; statement < module.source.size(); statement++) {
      add(statement);
    }
    while (!pending.isEmpty()) {
      for (int at = firstEntry[pending.removeLast()]; at != NONE; at = nextEntry.get(at)) {
        Arrays.stream(module.nets(gateOfEntry.get(at))).forEach(this::markLive);
      }
    }
  }

  static void warn(LinkedModule module, Definitions design) {
    int[] undriven = module.wiring.undriven();
    if (undriven.length > 0) {
      new UndrivenNets(module).warn(undriven, design);
    }
  }

  private void warn(int[] undriven, Definitions design) {
    int[] telling = Arrays.stream(undriven).filter(net -> live.get(wiring.root(net))).toArray();
    int[] shown = telling.length > 0 ? telling : undriven;
    List<String> names = Arrays.stream(shown).mapToObj(wiring::name).toList();
    int line = Arrays.stream(shown).map(wiring::readerLine).min().orElseThrow();
    String text =
        (shown.length == 1 ? "undriven net in " : "undriven nets in ")
            + module.source.name()
            + ": "
            + Choices.list(names, MOST_NAMED);
    if (telling.length == 0) {
      text += "; no output or register is affected";
    } else if (telling.length < undriven.length) {
      text +=
          "; and " + (undriven.length - telling.length) + " that no output or register depends on";
    }
    design.warn(module.source.file(), line, text);
  }

  /** Whatever a register, a black box or an instance touches may matter. */
  private void add(int statement) {
    CellType type = module.cell(statement);
    int[] nets = module.nets(statement);
    if (type != null && type.isCombinational()) {
      for (int pin = type.inputs().size(); pin < nets.length; pin++) {
        int root = wiring.root(nets[pin]);
        nextEntry.add(firstEntry[root]);
        firstEntry[root] = gateOfEntry.size();
        gateOfEntry.add(statement);
      }
    } else if (type != null || module.child(statement) != null) {
      Arrays.stream(nets).forEach(this::markLive);
    }
  }

  private void markLive(int net) {
    int root = wiring.root(net);
    if (root >= Netlist.FIRST_NET && !live.get(root)) {
      live.set(root);
      pending.add(root);
    }
  }
}
