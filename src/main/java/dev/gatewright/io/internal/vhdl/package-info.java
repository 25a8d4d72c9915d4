/** Structural VHDL and its test bench, which are written but not read. */
@NullMarked
package dev.gatewright.io.internal.vhdl;

import org.jspecify.annotations.NullMarked;
