/**
 * The case's fluid: properties, coupling options, and the built-in solver's grid and boundaries.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.spec.fluid;

import org.jspecify.annotations.NullMarked;
