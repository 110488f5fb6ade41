/**
 * Measurements taken during a run, and their tables. The step loop sees only {@code Probes}.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.probes;

import org.jspecify.annotations.NullMarked;
