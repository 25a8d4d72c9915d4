package dev.gatewright.sim.internal;

import dev.gatewright.internal.IntList;
import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.Netlist;
import dev.gatewright.netlist.internal.Ports;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;

/** A netlist's nets by block, as waveform and activity files nest them. */
public final class Scopes {
  /** Told of each block, of the nets that its own cells drive, and of the block's end. */
  public interface Visitor {
    void enter(int block, String name) throws IOException;

    /** The name lacks the block's path, and is the only one of its kind in the block. */
    void net(int net, String name) throws IOException;

    default void endOfNets() throws IOException {}

    void leave() throws IOException;
  }

  private Scopes() {}

  /** Walks the blocks depth first. The nets of ports belong to the top. */
  public static void walk(Netlist netlist, Visitor visitor) throws IOException {
    IntList[] children = lists(netlist.blocks().size());
    for (int block = children.length - 1; block > Block.TOP; block--) {
      children[netlist.blocks().get(block).parent()].add(block);
    }
    IntList[] nets = netsByBlock(netlist);
    IntList pending = new IntList();
    pending.add(Block.TOP);
    while (!pending.isEmpty()) {
      int block = pending.removeLast();
      if (block < 0) {
        visitor.leave();
        continue;
      }
      visitor.enter(block, netlist.blocks().get(block).name());
      visitNets(netlist, netlist.blockPath(block) + ".", nets[block], visitor);
      pending.add(-1);
      for (int i = 0; i < children[block].size(); i++) {
        pending.add(children[block].get(i));
      }
    }
  }

  /** The nets that belong to an input or an output. */
  static BitSet portNets(Netlist netlist) {
    BitSet nets = Ports.nets(netlist.inputs());
    nets.or(Ports.nets(netlist.outputs()));
    return nets;
  }

  private static IntList[] netsByBlock(Netlist netlist) {
    IntList[] nets = lists(netlist.blocks().size());
    BitSet ports = portNets(netlist);
    if (netlist.readerCount(Netlist.GLOBAL_CLOCK) > 0) {
      nets[Block.TOP].add(Netlist.GLOBAL_CLOCK);
    }
    for (int net = Netlist.FIRST_NET; net < netlist.netCount(); net++) {
      nets[ports.get(net) ? Block.TOP : netlist.blockOfNet(net)].add(net);
    }
    return nets;
  }

  private static void visitNets(Netlist netlist, String prefix, IntList nets, Visitor visitor)
      throws IOException {
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < nets.size(); i++) {
      String full = netlist.netName(nets.get(i));
      boolean inside = full.startsWith(prefix) && prefix.length() > 1 && !full.equals(prefix);
      String name = inside ? full.substring(prefix.length()) : full;
      while (!taken.add(name)) {
        name = name + "_" + nets.get(i);
      }
      visitor.net(nets.get(i), name);
    }
    visitor.endOfNets();
  }

  private static IntList[] lists(int count) {
    IntList[] lists = new IntList[count];
    for (int i = 0; i < count; i++) {
      lists[i] = new IntList();
    }
    return lists;
  }
}
