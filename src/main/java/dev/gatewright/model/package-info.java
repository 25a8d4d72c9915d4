/** Arithmetic in numbers, with no gates: bit-accurate models, exact references and expressions. */
@NullMarked
package dev.gatewright.model;

import org.jspecify.annotations.NullMarked;
