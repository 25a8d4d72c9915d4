/**
 * The vectors of a check. Each batch depends on its number alone, so any thread or machine can make
 * it.
 */
@NullMarked
package dev.gatewright.analysis.internal.stimulus;

import org.jspecify.annotations.NullMarked;
