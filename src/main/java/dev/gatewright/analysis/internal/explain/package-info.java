/** One input's way through a circuit, with the error of each inner value. */
@NullMarked
package dev.gatewright.analysis.internal.explain;

import org.jspecify.annotations.NullMarked;
