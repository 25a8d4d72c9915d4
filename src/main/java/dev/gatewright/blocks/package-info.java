/** Adders, multipliers, ROMs, shifters and trees, as plain functions from buses to buses. */
@NullMarked
package dev.gatewright.blocks;

import org.jspecify.annotations.NullMarked;
