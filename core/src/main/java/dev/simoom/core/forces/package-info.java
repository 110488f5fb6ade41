/**
 * The forces and torques of the fluid on one particle, each with its case keys and the fluid fields that it needs.
 * They are here, and not with the DEM worker, because the coupler must also know those keys and fields.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.forces;

import org.jspecify.annotations.NullMarked;
