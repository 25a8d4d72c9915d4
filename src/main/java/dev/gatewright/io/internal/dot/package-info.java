/** Graphviz's DOT language, which is written but not read. */
@NullMarked
package dev.gatewright.io.internal.dot;

import org.jspecify.annotations.NullMarked;
