/**
 * Particles as they pass between the coupler, workers and files.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.particles;

import org.jspecify.annotations.NullMarked;
