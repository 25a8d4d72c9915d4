/**
 * The compiler behind the two-valued engines. A netlist becomes a {@link Machine} of ANDs and XORs,
 * which a {@link LutCover} covers with three-input functions. For batches, a {@link Schedule}
 * orders those for the cache, {@link Fusion} groups neighbours, and each {@link Shape} of group
 * becomes one generated loop that HotSpot vectorizes. A {@link Program} places the values in
 * planes, and its {@link Tuner} picks the loops that prove fastest.
 */
@NullMarked
package dev.gatewright.sim.internal.fast;

import org.jspecify.annotations.NullMarked;
