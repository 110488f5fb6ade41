/**
 * Runs a case's probes: takes their samples when they are due, averages them, and writes their tables. The step loop
 * sees only {@code Probes}. What each type measures is in {@code core.probes.types}.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.probes;

import org.jspecify.annotations.NullMarked;
