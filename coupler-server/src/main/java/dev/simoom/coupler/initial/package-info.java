/**
 * The particles that a run starts with: fills, wall spheres, and the check for overlaps.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.initial;

import org.jspecify.annotations.NullMarked;
