package dev.gatewright.io.internal.link;

import dev.gatewright.internal.IntList;
import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Logic;
import dev.gatewright.netlist.Netlist;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A module whose instances are resolved, whose wiring is checked and whose flat size is known. */
final class LinkedModule {
  final Definition source;
  final Wiring wiring;
  final FlatSize size = new FlatSize();

  /** The net of each port bit, in order. */
  final int[] pinNets;

  private final IdentityHashMap<Reference, Binding> bindings;
  private final Map<CellType, int[]> outputDrives = new HashMap<>();
  private final Map<Integer, Bit> startValues = new HashMap<>();

  LinkedModule(
      Definition source, IdentityHashMap<Reference, Binding> bindings, Definitions design) {
    this.source = source;
    this.bindings = bindings;
    wiring = new Wiring(source);
    pinNets = wirePorts();
    for (int statement = 0; statement < source.size(); statement++) {
      wire(statement);
    }
    UndrivenNets.warn(this, design);
    size.addOwn(0, source.nets().size() - Netlist.FIRST_NET);
    size.checkLimits(source.file(), source.line());
    for (Map.Entry<Integer, Bit> start : source.startValues().entrySet()) {
      startValues.put(wiring.root(start.getKey()), start.getValue());
    }
  }

  /** A statement's cell type, whether the file gave it or a reference led to it. */
  @Nullable CellType cell(int statement) {
    Binding binding = binding(statement);
    return binding == null ? source.cell(statement) : binding.cell;
  }

  /** The module that a statement instantiates, if it does. */
  @Nullable LinkedModule child(int statement) {
    Binding binding = binding(statement);
    return binding == null ? null : binding.module;
  }

  /** A statement's nets, in the order of the pins of its cell or module. */
  int[] nets(int statement) {
    Binding binding = binding(statement);
    if (binding != null) {
      return binding.nets(source, statement);
    }
    int[] nets = new int[source.pinCount(statement)];
    for (int pin = 0; pin < nets.length; pin++) {
      nets[pin] = source.net(statement, pin);
    }
    return nets;
  }

  @Nullable Bit startValue(int net) {
    return startValues.get(wiring.root(net));
  }

  /** An instance's own name, or else its module's without the parameters that Yosys adds. */
  String blockName(int statement, LinkedModule child) {
    String given = source.instanceName(statement);
    if (given != null) {
      return given;
    }
    String name = child.source.name();
    int start = name.startsWith("$paramod") ? name.indexOf('\\') + 1 : 0;
    int end = start == 0 ? -1 : name.indexOf('\\', start);
    return name.substring(start, end < 0 ? name.length() : end);
  }

  private @Nullable Binding binding(int statement) {
    Reference reference = source.reference(statement);
    return reference == null ? null : bindings.get(reference);
  }

  private int[] wirePorts() {
    IntList nets = new IntList();
    for (DeclaredPort declared : source.ports()) {
      for (int bit = 0; bit < declared.port().width(); bit++) {
        int net = declared.port().net(bit);
        nets.add(net);
        if (declared.direction() == Direction.OUTPUT) {
          wiring.read(net, source.line());
        } else {
          boolean both = declared.direction() == Direction.INOUT;
          wiring.drive(net, both ? Wiring.MAY_FLOAT : Wiring.OUTSIDE, source.line());
        }
      }
    }
    return nets.toArray();
  }

  private void wire(int statement) {
    int line = source.line(statement);
    int[] nets = nets(statement);
    CellType type = cell(statement);
    LinkedModule child = child(statement);
    if (type != null) {
      wireCell(type, nets, line);
      size.addOwn(1, 0);
    } else if (child != null) {
      size.addInstance(child.size, blockName(statement, child), wireInstance(child, nets, line));
      size.checkLimits(source.file(), line);
    } else {
      wiring.join(nets[0], nets[1], line);
    }
  }

  private void wireCell(CellType type, int[] nets, int line) {
    int[] drives = outputDrives.get(type);
    if (drives == null) {
      drives = new int[type.outputs().size()];
      for (int output = 0; output < drives.length; output++) {
        boolean floats =
            type.kind() == CellType.Kind.BLACK_BOX || type.function(output).uses(Logic.Op.TRISTATE);
        drives[output] = floats ? Wiring.SHARED : Wiring.STRONG;
      }
      outputDrives.put(type, drives);
    }
    int inputs = nets.length - drives.length;
    for (int pin = 0; pin < inputs; pin++) {
      wiring.read(nets[pin], line);
    }
    for (int output = 0; output < drives.length; output++) {
      wiring.drive(nets[inputs + output], drives[output], line);
    }
  }

  /** Repeats on the outer nets what the child does to its ports, and counts those nets. */
  private int wireInstance(LinkedModule child, int[] nets, int line) {
    Map<Integer, Integer> outerOfInner = new HashMap<>();
    for (int pin = 0; pin < nets.length; pin++) {
      if (nets[pin] == Netlist.FLOATING) {
        continue;
      }
      int inner = child.wiring.root(child.pinNets[pin]);
      Integer same = outerOfInner.putIfAbsent(inner, nets[pin]);
      int drives = child.wiring.drives(inner);
      if (inner < Netlist.FIRST_NET) {
        wiring.join(inner, nets[pin], line);
      } else if (same == null) {
        wiring.drive(nets[pin], drives & ~Wiring.OUTSIDE, line);
      } else if (wiring.root(same) != wiring.root(nets[pin])) {
        wiring.join(same, nets[pin], line);
      }
      if ((drives & Wiring.OUTSIDE) != 0) {
        wiring.read(nets[pin], line);
      }
    }
    return outerOfInner.size();
  }
}
