/** The seeds of Ercegovac, Muller and Tisserand in numbers. Not part of the API. */
@NullMarked
package dev.gatewright.model.internal.seed;

import org.jspecify.annotations.NullMarked;
