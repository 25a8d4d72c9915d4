/**
 * Reciprocal, division and square root in numbers: the error budget and the models. Not part of the
 * API.
 */
@NullMarked
package dev.gatewright.model.internal.newton;

import org.jspecify.annotations.NullMarked;
