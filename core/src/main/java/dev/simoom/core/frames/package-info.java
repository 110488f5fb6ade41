/**
 * The layout of a run's HDF5 frames, and the reader and writer of their particles.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.frames;

import org.jspecify.annotations.NullMarked;
