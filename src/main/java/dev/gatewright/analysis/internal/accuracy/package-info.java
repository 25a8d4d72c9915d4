/** Measures the gates against an exact function, a batch at a time. */
@NullMarked
package dev.gatewright.analysis.internal.accuracy;

import org.jspecify.annotations.NullMarked;
