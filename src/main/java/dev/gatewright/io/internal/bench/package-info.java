/** The bench format of the ISCAS benchmarks. */
@NullMarked
package dev.gatewright.io.internal.bench;

import org.jspecify.annotations.NullMarked;
