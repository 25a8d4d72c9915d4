/** What the readers and writers of all formats share. Not part of the API. */
@NullMarked
package dev.gatewright.io.internal;

import org.jspecify.annotations.NullMarked;
