/**
 * Commanding the DEM and thermal workers as groups, and balancing their load.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.workers;

import org.jspecify.annotations.NullMarked;
