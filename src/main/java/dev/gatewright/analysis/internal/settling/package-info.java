/** Timing pairs of vectors by simulation, and searching for slow ones. */
@NullMarked
package dev.gatewright.analysis.internal.settling;

import org.jspecify.annotations.NullMarked;
