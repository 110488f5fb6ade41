/**
 * The built-in fluid solver as a participant in a run.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.fluid;

import org.jspecify.annotations.NullMarked;
