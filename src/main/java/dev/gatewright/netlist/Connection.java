package dev.gatewright.netlist;

/**
 * An edge of {@link Netlist#asGraph}: the input pin that a cell's output reaches.
 *
 * @param cell the cell that reads
 * @param input the position of its pin
 */
public record Connection(int cell, int input) {}
