/** Helpers on netlists that several packages share. Not part of the API. */
@NullMarked
package dev.gatewright.netlist.internal;

import org.jspecify.annotations.NullMarked;
