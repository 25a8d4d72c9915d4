/** Cuts combinational logic into pipeline stages. Not part of the API. */
@NullMarked
package dev.gatewright.designs.internal.pipeline;

import org.jspecify.annotations.NullMarked;
