package dev.gatewright.tech.internal.mapping;

import dev.gatewright.internal.IntList;
import dev.gatewright.netlist.Block;
import dev.gatewright.netlist.Logic;

/**
 * Logic as two-input AND nodes, each after its operands. A literal is twice a node's number, plus
 * one if it is inverted. Node 0 is the constant 0.
 */
final class AndGraph implements Logic.Algebra {
  static final int FALSE = 0;
  static final int TRUE = 1;

  private static final int SOURCE = -1;

  private final IntList operands = new IntList();
  private final IntList blocks = new IntList();
  private int block = Block.TOP;

  AndGraph() {
    addSource(Block.TOP);
  }

  /** The literal of a new node whose value comes from outside. */
  int addSource(int owner) {
    return add(SOURCE, SOURCE, owner);
  }

  /** Sets the block of the nodes that follow. */
  void enter(int owner) {
    block = owner;
  }

  int nodeCount() {
    return blocks.size();
  }

  boolean isSource(int node) {
    return operand(node, 0) == SOURCE;
  }

  int operand(int node, int side) {
    return operands.get(2 * node + side);
  }

  int block(int node) {
    return blocks.get(node);
  }

  @Override
  public int constant(boolean value) {
    return value ? TRUE : FALSE;
  }

  @Override
  public int not(int a) {
    return a ^ 1;
  }

  @Override
  public int and(int a, int b) {
    if (a == FALSE || b == FALSE || a == not(b)) {
      return FALSE;
    }
    return a == TRUE || a == b ? b : b == TRUE ? a : add(a, b, block);
  }

  private int add(int a, int b, int owner) {
    operands.add(a);
    operands.add(b);
    blocks.add(owner);
    return 2 * (blocks.size() - 1);
  }
}
