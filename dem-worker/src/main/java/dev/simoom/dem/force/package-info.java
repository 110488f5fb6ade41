/**
 * One thread's lists of nearby pairs and walls: finding contacts, keeping their history, and summing forces and
 * torques.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.dem.force;

import org.jspecify.annotations.NullMarked;
