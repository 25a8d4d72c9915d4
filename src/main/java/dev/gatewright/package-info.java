/** What every other package shares: the error for bad input, and the mark on result records. */
@NullMarked
package dev.gatewright;

import org.jspecify.annotations.NullMarked;
