/** Internal. Wall geometry: what a sphere touches or a ray meets, how it moves, and its picture. No forces. */
@NullMarked
package dev.simoom.core.walls;

import org.jspecify.annotations.NullMarked;
