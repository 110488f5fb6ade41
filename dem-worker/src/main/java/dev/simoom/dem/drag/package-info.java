/**
 * Applies the fluid's forces to a worker's particles, and collects their reaction on the fluid. The force models
 * themselves are in {@code core.forces}.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.dem.drag;

import org.jspecify.annotations.NullMarked;
