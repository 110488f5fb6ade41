/**
 * One worker's part of the domain: the substep loop, its threads, and the particles that it exchanges with other workers.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.dem.engine;

import org.jspecify.annotations.NullMarked;
