/**
 * The inverse-square-root units in numbers: tables, widths, error bounds and models. Not part of
 * the API.
 */
@NullMarked
package dev.gatewright.model.internal.rsqrt;

import org.jspecify.annotations.NullMarked;
