/**
 * Placing spheres in a region without overlap. Both the initial fills and the inlets use it.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.packing;

import org.jspecify.annotations.NullMarked;
