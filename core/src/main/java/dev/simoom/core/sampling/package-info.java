/**
 * The part of a sample that is taken where the particles are: on the DEM workers, or in a replay.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.sampling;

import org.jspecify.annotations.NullMarked;
