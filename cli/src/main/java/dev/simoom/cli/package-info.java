/**
 * The simoom command: one class for each subcommand, and what they print.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.cli;

import org.jspecify.annotations.NullMarked;
