/** Structural Verilog: its reader, its writer and its test bench. */
@NullMarked
package dev.gatewright.io.internal.verilog;

import org.jspecify.annotations.NullMarked;
