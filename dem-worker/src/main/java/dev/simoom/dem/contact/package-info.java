/**
 * Contact and lubrication laws. Each works on a block of contacts at once, and knows nothing of particles or walls.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.dem.contact;

import org.jspecify.annotations.NullMarked;
