/**
 * Warnings for a case or a run that is outside the range of its models. No guard changes a result.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.guards;

import org.jspecify.annotations.NullMarked;
