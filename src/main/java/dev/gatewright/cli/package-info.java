/**
 * Parses arguments and calls the other packages. The commands are stable; these classes are not.
 *
 * <p>{@code Main} finds a command through {@code Commands}. Each {@code NameCommand} is a {@code
 * Subcommand} that returns a report. Each {@code NameOptions} is a group of options, which commands
 * mix in so that an option means the same in all of them. They stay in one package so that only
 * {@code Main} is public.
 */
@NullMarked
package dev.gatewright.cli;

import org.jspecify.annotations.NullMarked;
