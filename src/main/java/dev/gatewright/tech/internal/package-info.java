/** What timing code in several packages shares. Not part of the API. */
@NullMarked
package dev.gatewright.tech.internal;

import org.jspecify.annotations.NullMarked;
