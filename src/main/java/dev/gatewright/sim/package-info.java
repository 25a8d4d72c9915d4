/**
 * The engines that run a netlist: {@link dev.gatewright.sim.EventSimulator} for one timed trace
 * with x and z, and {@link dev.gatewright.sim.BatchSimulator} for many vectors at once.
 */
@NullMarked
package dev.gatewright.sim;

import org.jspecify.annotations.NullMarked;
