/** What the gates of floating-point units share. Not part of the API. */
@NullMarked
package dev.gatewright.designs.internal.floats;

import org.jspecify.annotations.NullMarked;
