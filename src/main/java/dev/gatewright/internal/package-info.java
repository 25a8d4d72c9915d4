/** Plumbing that several packages share: files, text, lists of ints. Not part of the API. */
@NullMarked
package dev.gatewright.internal;

import org.jspecify.annotations.NullMarked;
