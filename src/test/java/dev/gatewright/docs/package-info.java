/** Holds the manual to the product: its commands, output, pictures, links and exercises. */
package dev.gatewright.docs;
