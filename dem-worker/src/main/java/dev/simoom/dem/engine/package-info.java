/**
 * One worker's part of the domain: the substep loop, its threads, and what it swaps with other workers.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.dem.engine;

import org.jspecify.annotations.NullMarked;
