/** Many designs side by side: their costs, the Pareto front, and its table, CSV and plot. */
@NullMarked
package dev.gatewright.report.sweep;

import org.jspecify.annotations.NullMarked;
