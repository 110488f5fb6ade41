/**
 * The types of probe, one class each, and their table, {@link dev.simoom.core.probes.types.ProbeTypes}.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.probes.types;

import org.jspecify.annotations.NullMarked;
