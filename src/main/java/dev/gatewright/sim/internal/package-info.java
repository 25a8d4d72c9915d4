/** The engines' inner parts. Nothing here is stable. */
@NullMarked
package dev.gatewright.sim.internal;

import org.jspecify.annotations.NullMarked;
