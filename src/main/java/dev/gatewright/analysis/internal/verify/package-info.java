/** Compares the gates with models, a batch at a time. */
@NullMarked
package dev.gatewright.analysis.internal.verify;

import org.jspecify.annotations.NullMarked;
