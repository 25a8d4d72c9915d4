/** Runs a check in pieces, over threads, shards and restarts, and adds the pieces up in order. */
@NullMarked
package dev.gatewright.analysis.internal.run;

import org.jspecify.annotations.NullMarked;
