/** What the models of floating-point units share. Not part of the API. */
@NullMarked
package dev.gatewright.model.internal.floats;

import org.jspecify.annotations.NullMarked;
