/** Drawing with no knowledge of circuits: an SVG writer, and plots made with it. */
@NullMarked
package dev.gatewright.report.svg;

import org.jspecify.annotations.NullMarked;
