/**
 * The integer expressions of {@code verify}. The parser lowers text to a few operations whose sizes
 * are known, and a program runs those over columns of 64-bit limbs.
 */
@NullMarked
package dev.gatewright.model.internal.expression;

import org.jspecify.annotations.NullMarked;
