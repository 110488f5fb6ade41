/**
 * Wall geometry: what a sphere touches or a ray meets, how it moves, and its picture. No forces.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.walls;

import org.jspecify.annotations.NullMarked;
