/** Shows results as text, JSON, plots and the page. Not part of the API. */
@NullMarked
package dev.gatewright.report;

import org.jspecify.annotations.NullMarked;
