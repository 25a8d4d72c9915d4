/** The catalogue: each unit with its parameters and its model. */
@NullMarked
package dev.gatewright.designs;

import org.jspecify.annotations.NullMarked;
