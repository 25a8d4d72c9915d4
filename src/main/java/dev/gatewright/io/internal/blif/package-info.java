/** The Berkeley Logic Interchange Format, with the extensions of Yosys, ABC and VTR. */
@NullMarked
package dev.gatewright.io.internal.blif;

import org.jspecify.annotations.NullMarked;
