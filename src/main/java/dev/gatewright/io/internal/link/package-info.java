/** Modules as a reader found them, and the steps that check them and make one flat netlist. */
@NullMarked
package dev.gatewright.io.internal.link;

import org.jspecify.annotations.NullMarked;
