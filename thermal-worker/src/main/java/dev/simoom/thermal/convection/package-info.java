/**
 * Heat between particles and the fluid around them.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.thermal.convection;

import org.jspecify.annotations.NullMarked;
