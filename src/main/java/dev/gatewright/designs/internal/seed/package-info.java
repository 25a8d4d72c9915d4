/** The seeds of Ercegovac, Muller and Tisserand as gates and as HDL. Not part of the API. */
@NullMarked
package dev.gatewright.designs.internal.seed;

import org.jspecify.annotations.NullMarked;
