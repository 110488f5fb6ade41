/**
 * The case's particle groups, size distributions, inlets, sinks and recycling.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.spec.particles;

import org.jspecify.annotations.NullMarked;
