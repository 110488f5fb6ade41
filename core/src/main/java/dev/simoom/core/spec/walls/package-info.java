/**
 * The case's walls: shape, motion and thermal condition.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.spec.walls;

import org.jspecify.annotations.NullMarked;
