/**
 * One worker's share of the temperatures, and their steps in time.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.thermal.engine;

import org.jspecify.annotations.NullMarked;
