/**
 * Parses arguments and calls the other packages. The commands are stable; these classes are not.
 */
@NullMarked
package dev.gatewright.cli;

import org.jspecify.annotations.NullMarked;
