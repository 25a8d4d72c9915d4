package dev.gatewright.tech.internal.liberty;

import dev.gatewright.netlist.Logic;
import dev.gatewright.tech.Edge;
import org.jspecify.annotations.Nullable;

/**
 * One way in which an edge on one pin causes an edge on an output.
 *
 * @param pin the causing pin, counted over inputs and then outputs
 * @param when the condition under which it applies, if it has one
 */
record Arc(
    Kind kind,
    int pin,
    Edge from,
    Edge to,
    @Nullable Logic when,
    LookupTable delay,
    @Nullable LookupTable slew) {
  enum Kind {
    /** Through logic, or through an open latch. */
    DATA,
    /** Turning a tri-state driver on or off. */
    ENABLE,
    CLOCK,
    /** From an asynchronous set or reset. */
    FORCE
  }
}
