/** What a cell costs: delay, area and energy, from a built-in model or a Liberty library. */
@NullMarked
package dev.gatewright.tech;

import org.jspecify.annotations.NullMarked;
