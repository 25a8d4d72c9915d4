/** What writers share: legal names, modules from blocks, and cells rewritten for a format. */
@NullMarked
package dev.gatewright.io.internal.export;

import org.jspecify.annotations.NullMarked;
