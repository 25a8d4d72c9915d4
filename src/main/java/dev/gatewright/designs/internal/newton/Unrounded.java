package dev.gatewright.designs.internal.newton;

import dev.gatewright.netlist.Bus;
import dev.gatewright.netlist.Wire;

/**
 * A floating-point result on its way out. The NaN flag outweighs the other two, which exclude each
 * other without it. The exponent and the significand mean something only while no flag is set.
 *
 * @param exponent biased
 * @param significand within half an ulp of an exact value in [1, 2 - ulp/2)
 */
record Unrounded(Wire sign, Bus exponent, Fixed significand, Wire zero, Wire infinite, Wire nan) {}
