/**
 * The case's probes, and the measurements to compare them with.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.spec.probes;

import org.jspecify.annotations.NullMarked;
