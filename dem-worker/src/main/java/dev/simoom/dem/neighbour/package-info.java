/**
 * Sorting particles into cells, finding the pairs that are close, and the threads that share the work.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.dem.neighbour;

import org.jspecify.annotations.NullMarked;
