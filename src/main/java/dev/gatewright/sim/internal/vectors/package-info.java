/** Rows of input and output values: reading them from files, running them and writing them. */
@NullMarked
package dev.gatewright.sim.internal.vectors;

import org.jspecify.annotations.NullMarked;
