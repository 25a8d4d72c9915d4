package dev.gatewright.tech;

import dev.gatewright.InputException;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import java.util.List;

/**
 * The method of logical effort: a gate takes its parasitic delay plus its load. Every gate has the
 * drive of a unit inverter, and a heavy load is driven through the best chain of inverter pairs.
 * Loads count inverter inputs. Inner times count the delay that one such load adds.
 */
final class LogicalEffort implements Technology {
  /** An inverter's parasitic delay of 1, and four loads. */
  private static final double FO4 = 5;

  private static final double SETUP_IN_FO4 = 1;

  private final double outputLoad;

  LogicalEffort(double outputLoad) {
    if (!(outputLoad >= 0 && Double.isFinite(outputLoad))) {
      throw new InputException("the output load must be a number from 0 up");
    }
    this.outputLoad = outputLoad;
  }

  @Override
  public String timeUnit() {
    return "FO4";
  }

  @Override
  public Arcs arcs(Netlist netlist) {
    return arcs(netlist, SETUP_IN_FO4);
  }

  @Override
  public Arcs earlyArcs(Netlist netlist) {
    return arcs(netlist, 0);
  }

  private Arcs arcs(Netlist netlist, double margin) {
    List<CellEffort> efforts = netlist.types().stream().map(CellEffort::new).toList();
    double[] loads = loads(netlist, efforts);
    return new Arcs() {
      @Override
      public double delay(int cell, int input, int output, Edge from, Edge to) {
        if (netlist.type(cell).kind() != CellType.Kind.GATE) {
          return launch(cell, output, to);
        }
        return loaded(efforts.get(netlist.typeIndex(cell)).parasitic(input, output), cell, output);
      }

      @Override
      public double launch(int cell, int output, Edge edge) {
        return isRegister(cell) ? loaded(CellEffort.REGISTER_PARASITIC, cell, output) : 0;
      }

      @Override
      public double margin(int cell, int input, Edge edge) {
        return isRegister(cell) ? margin : 0;
      }

      @Override
      public double load(int net, Edge edge) {
        return loads[net];
      }

      private boolean isRegister(int cell) {
        return netlist.type(cell).kind() == CellType.Kind.REGISTER;
      }

      private double loaded(double parasitic, int cell, int output) {
        return (parasitic + timeToDrive(loads[netlist.outputNet(cell, output)])) / FO4;
      }
    };
  }

  private double[] loads(Netlist netlist, List<CellEffort> efforts) {
    double[] loads = new double[netlist.netCount()];
    for (Port port : netlist.outputs()) {
      for (int bit = 0; bit < port.width(); bit++) {
        loads[port.net(bit)] += outputLoad;
      }
    }
    for (int cell = 0; cell < netlist.cellCount(); cell++) {
      for (int input = 0; input < netlist.inputCount(cell); input++) {
        loads[netlist.inputNet(cell, input)] += efforts.get(netlist.typeIndex(cell)).load(input);
      }
    }
    for (int cell = 0; cell < netlist.cellCount(); cell++) {
      if (netlist.type(cell).kind() == CellType.Kind.JUNCTION) {
        for (int input = 0; input < netlist.inputCount(cell); input++) {
          loads[netlist.inputNet(cell, input)] = loads[netlist.outputNet(cell, 0)];
        }
      }
    }
    return loads;
  }

  /** N stages share the effort equally, and each added inverter has a parasitic delay of 1. */
  private static double timeToDrive(double load) {
    double best = load;
    for (int stages = 3; best > stages; stages += 2) {
      double buffered = stages * StrictMath.pow(load, 1.0 / stages) + stages - 1;
      if (buffered >= best) {
        break;
      }
      best = buffered;
    }
    return best;
  }
}
