/**
 * How bits stand for numbers: integer, fixed-point and floating-point formats, and batches of
 * values.
 */
@NullMarked
package dev.gatewright.number;

import org.jspecify.annotations.NullMarked;
