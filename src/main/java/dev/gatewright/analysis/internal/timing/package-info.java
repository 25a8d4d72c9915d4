/** The parts of static timing: where paths start and end, arrival times, and the path search. */
@NullMarked
package dev.gatewright.analysis.internal.timing;

import org.jspecify.annotations.NullMarked;
