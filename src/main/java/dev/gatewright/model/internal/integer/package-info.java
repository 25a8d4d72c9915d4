/** The models of integer sums and products. Not part of the API. */
@NullMarked
package dev.gatewright.model.internal.integer;

import org.jspecify.annotations.NullMarked;
