/**
 * Radiation among particles, walls, surroundings and the sun.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.thermal.radiation;

import org.jspecify.annotations.NullMarked;
