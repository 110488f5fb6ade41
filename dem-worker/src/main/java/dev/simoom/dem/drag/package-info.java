/**
 * The fluid's side of a particle's motion: drag laws, and the passage of fields between cells and particles.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.dem.drag;

import org.jspecify.annotations.NullMarked;
