/**
 * Runs a copy of an OpenFOAM case as a run's fluid solver. It starts Simoom's own solver, simoomFoam, or else runs an
 * unmodified pimpleFoam and exchanges its field files between time steps.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.openfoam;

import org.jspecify.annotations.NullMarked;
