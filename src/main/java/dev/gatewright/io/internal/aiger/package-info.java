/** And-inverter graphs in the AIGER format, as text and in binary. */
@NullMarked
package dev.gatewright.io.internal.aiger;

import org.jspecify.annotations.NullMarked;
