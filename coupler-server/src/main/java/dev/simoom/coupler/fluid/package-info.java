/**
 * The coupler's share of the fluid's physics: joining meshes, the void fraction, and keeping stiff drag stable.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.coupler.fluid;

import org.jspecify.annotations.NullMarked;
