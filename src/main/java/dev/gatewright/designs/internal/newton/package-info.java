/** The gates of recip, div and sqrt: a seed, then Newton-Raphson steps. Not part of the API. */
@NullMarked
package dev.gatewright.designs.internal.newton;

import org.jspecify.annotations.NullMarked;
