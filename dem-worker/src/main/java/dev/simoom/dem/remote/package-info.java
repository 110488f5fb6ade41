/**
 * The DEM worker as a participant: its links to the coupler and to other workers.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.dem.remote;

import org.jspecify.annotations.NullMarked;
