/** The gates of the inverse-square-root units. Not part of the API. */
@NullMarked
package dev.gatewright.designs.internal.rsqrt;

import org.jspecify.annotations.NullMarked;
