/**
 * A run's log and its warnings, and the wording of numbers in messages.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.log;

import org.jspecify.annotations.NullMarked;
