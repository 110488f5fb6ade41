/**
 * Monte Carlo rays among spheres and walls that are grey and diffuse.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.thermal.radiation.trace;

import org.jspecify.annotations.NullMarked;
