/** One reader and one writer for each netlist format. */
@NullMarked
package dev.gatewright.io;

import org.jspecify.annotations.NullMarked;
