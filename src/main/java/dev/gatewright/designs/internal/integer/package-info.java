/** The catalogue's integer designs. Not part of the API. */
@NullMarked
package dev.gatewright.designs.internal.integer;

import org.jspecify.annotations.NullMarked;
