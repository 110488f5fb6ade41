/**
 * Runs an unmodified pimpleFoam as a run's fluid solver, by exchanging its field files between time steps.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.openfoam;

import org.jspecify.annotations.NullMarked;
