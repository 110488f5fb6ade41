/**
 * The case's heat transfer: conduction, convection, radiation and sunlight.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.spec.heat;

import org.jspecify.annotations.NullMarked;
