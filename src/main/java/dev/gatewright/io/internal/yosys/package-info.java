/** Yosys's JSON netlists, and running Yosys on behavioural Verilog. */
@NullMarked
package dev.gatewright.io.internal.yosys;

import org.jspecify.annotations.NullMarked;
