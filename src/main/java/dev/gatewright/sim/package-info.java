/** The engines that run a netlist, with their stimulus and waveforms. */
@NullMarked
package dev.gatewright.sim;

import org.jspecify.annotations.NullMarked;
