/**
 * Liberty files: their syntax, the cells they describe, and timing and energy from their tables.
 */
@NullMarked
package dev.gatewright.tech.internal.liberty;

import org.jspecify.annotations.NullMarked;
