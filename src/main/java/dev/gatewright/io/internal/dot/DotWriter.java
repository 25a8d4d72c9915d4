package dev.gatewright.io.internal.dot;

import dev.gatewright.io.internal.NetlistWriter;
import dev.gatewright.io.internal.export.Export;
import dev.gatewright.io.internal.export.Lines;
import dev.gatewright.io.internal.export.Spelling;
import dev.gatewright.netlist.Bit;
import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.CellType;
import dev.gatewright.netlist.Gate;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.Port;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Writes a graph for Graphviz: a node for each cell and port bit, and blocks as clusters. */
public final class DotWriter implements NetlistWriter {
  @Override
  public void write(Export export, OutputStream bytes) throws IOException {
    Lines out = new Lines(bytes);
    out.add("digraph " + quoted(export.netlist().name()) + " {");
    out.add("  rankdir=LR;");
    out.add("  node [shape=box];");
    Drawing drawing = new Drawing(export.netlist(), out);
    drawing.writeInputs();
    drawing.writeCells(export.hierarchy());
    drawing.writeEdges();
    drawing.writeOutputs();
    out.add("}");
    out.flush();
  }

  /** Graphviz gives meaning to backslashes and to HTML entities in a label. */
  private static String quoted(String text) {
    String plain = Spelling.keeping(text, c -> !Character.isISOControl(c));
    return "\"" + plain.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;") + "\"";
  }

  private static final class Drawing {
    private final Netlist netlist;
    private final Lines out;
    private final BitSet netsWithNode = new BitSet();
    private final Map<Integer, List<Integer>> cellsByBlock = new HashMap<>();
    private final Map<Integer, List<Integer>> blocksByParent = new HashMap<>();

    Drawing(Netlist netlist, Lines out) {
      this.netlist = netlist;
      this.out = out;
    }

    void writeInputs() throws IOException {
      for (Port port : netlist.inputs()) {
        for (int bit = 0; bit < port.width(); bit++) {
          netsWithNode.set(port.net(bit));
          node("n" + port.net(bit), port.bitName(bit), ", shape=cds");
        }
      }
    }

    void writeCells(boolean inClusters) throws IOException {
      for (int cell = 0; cell < netlist.cellCount(); cell++) {
        int block = inClusters ? netlist.blockOf(cell) : Block.TOP;
        cellsByBlock.computeIfAbsent(block, key -> new ArrayList<>()).add(cell);
      }
      for (int block = 1; inClusters && block < netlist.blocks().size(); block++) {
        int parent = netlist.blocks().get(block).parent();
        blocksByParent.computeIfAbsent(parent, key -> new ArrayList<>()).add(block);
      }
      writeBlock(Block.TOP);
    }

    void writeEdges() throws IOException {
      for (int cell = 0; cell < netlist.cellCount(); cell++) {
        CellType type = netlist.type(cell);
        boolean symmetric =
            type.standardGate().filter(g -> g != Gate.MUX && g != Gate.TRISTATE).isPresent();
        for (int pin = 0; pin < netlist.inputCount(cell); pin++) {
          edge(netlist.inputNet(cell, pin), "c" + cell, symmetric ? "" : type.inputs().get(pin));
        }
      }
    }

    void writeOutputs() throws IOException {
      int count = 0;
      for (Port port : netlist.outputs()) {
        for (int bit = 0; bit < port.width(); bit++) {
          node("o" + count, port.bitName(bit), ", shape=cds");
          edge(port.net(bit), "o" + count++, "");
        }
      }
    }

    private void writeBlock(int block) throws IOException {
      for (int cell : cellsByBlock.getOrDefault(block, List.of())) {
        CellType type = netlist.type(cell);
        String style =
            switch (type.kind()) {
              case GATE -> "";
              case REGISTER -> ", style=bold";
              case JUNCTION -> ", shape=point";
              case BLACK_BOX -> ", style=dashed";
            };
        node("c" + cell, type.name() + netlist.cellName(cell).map(n -> " " + n).orElse(""), style);
      }
      for (int inner : blocksByParent.getOrDefault(block, List.of())) {
        out.add("  subgraph cluster" + inner + " {");
        out.add("  label=" + quoted(netlist.blocks().get(inner).name()) + ";");
        writeBlock(inner);
        out.add("  }");
      }
    }

    private void edge(int net, String target, String pin) throws IOException {
      int driver = netlist.driver(net);
      if (driver == Netlist.NO_CELL && !netsWithNode.get(net)) {
        netsWithNode.set(net);
        boolean constant = net <= Netlist.FLOATING;
        String label = constant ? String.valueOf(Bit.values()[net].symbol()) : netlist.netName(net);
        node("n" + net, label, ", shape=plaintext");
      }
      StringJoiner labels = new StringJoiner(", ", " [", "]");
      labels.add("tooltip=" + quoted(netlist.netName(net)));
      if (!pin.isEmpty()) {
        labels.add("headlabel=" + quoted(pin));
      }
      out.add(
          "  "
              + (driver == Netlist.NO_CELL ? "n" + net : "c" + driver)
              + " -> "
              + target
              + labels
              + ";");
    }

    private void node(String id, String label, String style) throws IOException {
      out.add("  " + id + " [label=" + quoted(label) + style + "];");
    }
  }
}
