/**
 * One thread's lists of nearby pairs and walls: finding which touch, keeping their history, and adding up loads.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.dem.force;

import org.jspecify.annotations.NullMarked;
