/**
 * Area, timing, power, verification, accuracy and equivalence. Each takes a netlist and returns a
 * result, which is a record to read and not to construct; see {@link dev.gatewright.Returned}.
 */
@NullMarked
package dev.gatewright.analysis;

import org.jspecify.annotations.NullMarked;
