/** Decides whether literals of a logic graph are equal, by simulation, enumeration and SAT. */
@NullMarked
package dev.gatewright.analysis.internal.sat;

import org.jspecify.annotations.NullMarked;
