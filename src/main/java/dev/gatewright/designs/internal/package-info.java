/** What the catalogue's generators share. Not part of the API. */
@NullMarked
package dev.gatewright.designs.internal;

import org.jspecify.annotations.NullMarked;
