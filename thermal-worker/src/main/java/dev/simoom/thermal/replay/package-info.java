/**
 * Stored DEM frames, read for heat transfer alone: Simoom's own, LAMMPS and LIGGGHTS text dumps, and bare coordinates.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.thermal.replay;

import org.jspecify.annotations.NullMarked;
