/**
 * Maps any gates to a library's cells: lower them to AND nodes, cover those with cells, then buffer
 * and size the result.
 */
@NullMarked
package dev.gatewright.tech.internal.mapping;

import org.jspecify.annotations.NullMarked;
