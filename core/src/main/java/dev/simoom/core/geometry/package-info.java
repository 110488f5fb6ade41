/**
 * Points, boxes and the domain.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.geometry;

import org.jspecify.annotations.NullMarked;
