/**
 * Area, timing, power, verification, accuracy and equivalence. Each takes a netlist and returns a
 * record.
 */
@NullMarked
package dev.gatewright.analysis;

import org.jspecify.annotations.NullMarked;
