/** The benchmark behind {@code tools/bench}. It is not a test, and asserts no speed. */
package dev.gatewright.bench;
