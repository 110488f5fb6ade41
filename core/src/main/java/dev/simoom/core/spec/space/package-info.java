/**
 * The case's domain, and the regions that it fills, feeds or measures.
 *
 * <p>Internal: not part of the public API.
 */
@NullMarked
package dev.simoom.core.spec.space;

import org.jspecify.annotations.NullMarked;
