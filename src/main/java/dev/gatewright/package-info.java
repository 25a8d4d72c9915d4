/** The one error that every other package throws for bad input. */
@NullMarked
package dev.gatewright;

import org.jspecify.annotations.NullMarked;
