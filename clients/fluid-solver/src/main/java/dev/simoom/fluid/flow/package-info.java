/**
 * Incompressible Navier-Stokes flow on a staggered Cartesian grid. Nothing here knows of the coupler.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.fluid.flow;

import org.jspecify.annotations.NullMarked;
