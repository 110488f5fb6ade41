/**
 * Mapping fields and sources between the particles and the fluid solver, on its cells or at points.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.mapping;

import org.jspecify.annotations.NullMarked;
