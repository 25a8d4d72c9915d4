/**
 * Shows results. Each {@code NameReport} turns one analysis's result into a {@code Report}, which
 * holds both its text and its JSON; {@code Table}, {@code Figures} and {@code Json} do the writing.
 * Drawings, sweeps and the page have subpackages. Not part of the API.
 */
@NullMarked
package dev.gatewright.report;

import org.jspecify.annotations.NullMarked;
