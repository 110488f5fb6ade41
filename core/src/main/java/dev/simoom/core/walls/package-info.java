/**
 * Wall geometry: what a sphere touches or a ray meets, how a wall moves and is drawn, and the boundary of the
 * fluid's mesh. No forces.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.walls;

import org.jspecify.annotations.NullMarked;
