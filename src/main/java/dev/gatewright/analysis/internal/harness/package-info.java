/** A netlist made ready for checking: its ports as planes, its latency and its unknown values. */
@NullMarked
package dev.gatewright.analysis.internal.harness;

import org.jspecify.annotations.NullMarked;
