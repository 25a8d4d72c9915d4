/** A netlist made ready for checking: its ports as planes, its latency and its unknown values. */
@NullMarked
package dev.gatewright.analysis.internal.bench;

import org.jspecify.annotations.NullMarked;
