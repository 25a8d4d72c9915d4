/** Turns designs and their claims into miters, and the solver's vectors into counterexamples. */
@NullMarked
package dev.gatewright.analysis.internal.proof;

import org.jspecify.annotations.NullMarked;
