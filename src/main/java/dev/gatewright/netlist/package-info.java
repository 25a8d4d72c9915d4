/**
 * The immutable gate graph, its two builders and a JGraphT view. Start at {@link
 * dev.gatewright.netlist.Netlist}.
 */
@NullMarked
package dev.gatewright.netlist;

import org.jspecify.annotations.NullMarked;
