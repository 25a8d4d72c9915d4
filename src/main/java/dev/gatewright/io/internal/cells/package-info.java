/** The cell types that netlist files use without defining them. */
@NullMarked
package dev.gatewright.io.internal.cells;

import org.jspecify.annotations.NullMarked;
