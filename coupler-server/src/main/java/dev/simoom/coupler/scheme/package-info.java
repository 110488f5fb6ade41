/**
 * Coupling schemes: the order in which the particles and the fluid take a coupling step.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.scheme;

import org.jspecify.annotations.NullMarked;
