/** The latest output change that any pair of vectors can cause, as a question for SAT. */
@NullMarked
package dev.gatewright.analysis.internal.truedelay;

import org.jspecify.annotations.NullMarked;
