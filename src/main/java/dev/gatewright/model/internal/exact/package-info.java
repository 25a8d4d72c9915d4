/**
 * The exact references: how far a result is from a real function of its operands. They know number
 * formats and nothing else, and share no code with the bit-accurate models.
 */
@NullMarked
package dev.gatewright.model.internal.exact;

import org.jspecify.annotations.NullMarked;
