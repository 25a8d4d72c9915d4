package dev.gatewright.io.internal.link;

import dev.gatewright.internal.IntList;
import dev.gatewright.netlist.Netlist;
import java.util.Arrays;

/** Which nets of one module are the same wire, and what drives each. It refuses two drivers. */
final class Wiring {
  /** A driver that never lets go. */
  static final int STRONG = 1;

  /** A driver that can float, so that others like it may share the net. */
  static final int SHARED = 2;

  /** An input port. */
  static final int OUTSIDE = 4;

  /** No driver is expected: the net is an inout port, or is tied to z. */
  static final int MAY_FLOAT = 8;

  private final Definition module;
  private final int[] parents;
  private final byte[] drives;
  private final int[] driverLines;
  private final int[] readerLines;

  Wiring(Definition module) {
    this.module = module;
    int count = module.nets().size();
    parents = new int[count];
    for (int net = 0; net < count; net++) {
      parents[net] = net;
    }
    drives = new byte[count];
    Arrays.fill(drives, 0, Netlist.FIRST_NET, (byte) STRONG);
    driverLines = new int[count];
    readerLines = new int[count];
  }

  /** The net that stands for all those joined with this one. */
  int root(int net) {
    int at = net;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  int drives(int net) {
    return drives[root(net)];
  }

  void read(int net, int line) {
    if (readerLines[net] == 0) {
      readerLines[net] = line;
    }
  }

  void drive(int net, int drive, int line) {
    if (net != Netlist.FLOATING && drive != 0) {
      int root = root(net);
      refuseClash(net, drive, line);
      drives[root] = (byte) (drives[root] | drive);
      driverLines[root] = drive == OUTSIDE ? 0 : line;
    }
  }

  void join(int from, int to, int line) {
    int source = root(from);
    int target = root(to);
    if (from == Netlist.FLOATING || to == Netlist.FLOATING) {
      drive(to, MAY_FLOAT, line);
    } else if (source != target || from < Netlist.FIRST_NET) {
      refuseClash(to, drives[source], line);
      int kept = rank(source) <= rank(target) ? source : target;
      parents[source] = kept;
      parents[target] = kept;
      drives[kept] = (byte) (drives[source] | drives[target]);
      driverLines[kept] = Math.max(driverLines[source], driverLines[target]);
    }
  }

  /** The nets that are read and have no driver. */
  int[] undriven() {
    IntList nets = new IntList();
    for (int net = Netlist.FIRST_NET; net < parents.length; net++) {
      if (readerLines[net] != 0 && drives(net) == 0) {
        nets.add(net);
      }
    }
    return nets.toArray();
  }

  int readerLine(int net) {
    return readerLines[net];
  }

  /** Constants come first, then names that a person chose, then those that a tool made up. */
  private int rank(int net) {
    String name = module.nets().name(net);
    if (name == null || name.isEmpty()) {
      return net < Netlist.FIRST_NET ? 0 : 3;
    }
    return name.charAt(0) == '$' || name.charAt(0) == '_' ? 2 : 1;
  }

  private void refuseClash(int net, int added, int line) {
    int root = root(net);
    int present = drives[root] & ~MAY_FLOAT;
    int coming = added & ~MAY_FLOAT;
    if (present == 0 || coming == 0) {
      return;
    } else if (((present | coming) & STRONG) == 0 && (present & coming & OUTSIDE) == 0) {
      return;
    }
    String other =
        root < Netlist.FIRST_NET
            ? "a constant"
            : (present & OUTSIDE) != 0 ? "an input port" : "on line " + driverLines[root];
    throw module.fault(line, "net " + name(net) + " has two drivers; the other is " + other);
  }

  String name(int net) {
    String name = module.nets().name(net);
    return name == null ? "number " + net : name;
  }
}
